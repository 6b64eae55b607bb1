// Makes a design that the user gave fit the rules on which nodes are hubs.
#pragma once

#include "search/hub_rules.hpp"
#include "search/operators/network.hpp"

namespace hubfront {

/// Opens the hubs that must be open and closes those that may not be. Returns whether any changed.
bool repair_hubs(const HubRules& rules, Network& network);

}  // namespace hubfront
