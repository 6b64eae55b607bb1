// Makes a design that the user gave fit the rules on which nodes are hubs.
#pragma once

#include "search/allowed_hubs.hpp"
#include "search/editing/network.hpp"

namespace hubfront {

/// Opens, closes and replaces hubs until they keep all the rules, which must have a set that does. Returns
/// whether any changed. Of too many hubs, those with the least flow close. A further hub opens where the most
/// flow is farthest from the others.
bool repair_hubs(const AllowedHubs& allowed, Network& network);

/// The same for a design.
Design with_allowed_hubs(const Problem& problem, const AllowedHubs& allowed, const Design& design);

}  // namespace hubfront
