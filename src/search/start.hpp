// The two-phase start: cluster the nodes round chosen hubs, then route each cluster.
#pragma once

#include <vector>

#include "search/network.hpp"
#include "search/random.hpp"
#include "search/search.hpp"

namespace hubfront {

/// What it costs to tie a node to a hub by a direct link.
double link_price(const ProblemView& problem, int node, int hub);

/// Appends `count` designs: some of those that the search adopted, then ones that range from cheap to social.
void start_population(const Search& search, int count, Genes& population);

}  // namespace hubfront
