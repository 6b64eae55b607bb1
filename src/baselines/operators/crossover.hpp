// The crossover that copies routes from one design into another.
#pragma once

#include "search/editing/network.hpp"
#include "search/random.hpp"

namespace hubfront {

/// Copies some routes of one random hub of the donor, and opens that hub if need be. Returns whether it
/// copied any route.
bool graft_routes(Network& network, const Network& donor, Random& random);

}  // namespace hubfront
