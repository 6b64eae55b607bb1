// Moves whole routes between hubs after one hub has changed its site.
#pragma once

#include "search/operators/network.hpp"

namespace hubfront {

/// Each route of this hub goes to the hub where it looks cheapest, and each other route comes here if it
/// looks cheaper here. No hub is taken past its greatest load.
void reallocate_round(const Problem& problem, Network& network, int hub);

}  // namespace hubfront
