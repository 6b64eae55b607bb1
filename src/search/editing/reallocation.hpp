// Moves whole routes between hubs when a hub changes its site, opens or closes.
#pragma once

#include "search/editing/network.hpp"

namespace hubfront {

/// Each route of this hub goes to the hub where it looks cheapest, and each other route comes here if it
/// looks cheaper here. No hub is taken past its limits, and a hub from which a route keeps its own limits
/// comes before one from which it does not.
void reallocate_round(Network& network, int hub);

/// Closes a hub. Its routes go to the other hubs in the same way, and overload one only if none has room.
void close_and_reallocate(Network& network, int hub);

}  // namespace hubfront
