// The two-phase start: cluster the nodes round chosen hubs, then route each cluster.
#pragma once

#include "search/search.hpp"

namespace hubfront {

/// Appends `count` designs: some of those that the search adopted, then ones that range from cheap to social.
void start_population(const Search& search, int count, Genes& population);

}  // namespace hubfront
