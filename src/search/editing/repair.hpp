// Makes a design that the user gave fit the rules on which nodes are hubs.
#pragma once

#include "search/allowed_hubs.hpp"
#include "search/editing/network.hpp"

namespace hubfront {

/// Opens the hubs that must be open and closes those that may not be. Returns whether any changed.
bool repair_hubs(const AllowedHubs& allowed, Network& network);

/// Gives a network an allowed number of hubs. Those with the least flow close. A further hub opens where the
/// most flow is farthest from the others.
void repair_hub_count(const AllowedHubs& allowed, Network& network);

/// The same for a design, and any hubs that the problem allows.
Design with_allowed_hub_count(const Problem& problem, const Design& design);

}  // namespace hubfront
