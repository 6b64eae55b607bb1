// The mutation that changes the routes of a design and keeps its hubs.
#pragma once

#include "search/editing/network.hpp"
#include "search/random.hpp"
#include "search/search.hpp"

namespace hubfront {

/// Moves one random node into the tour of a neighbour, or to a direct link at that neighbour's hub.
void scatter_node(const Search& search, Network& network, Random& random);

}  // namespace hubfront
