// The two-phase start: cluster the nodes round chosen hubs, then route each cluster.
#pragma once

#include "search/search.hpp"

namespace hubfront {

/// Appends `count` designs: some of those that the search adopted, then ones that range from cheap to social.
void start_population(const Search& search, int count, Genes& population);

/// The same designs with their scores. There are fewer if the search stops before it has scored them all.
std::vector<Scored> scored_start_designs(Search& search, int count);

/// Whether every node must be a hub, so that the start is the only design.
inline bool has_one_design(const Problem& problem) { return problem.least_hubs() == problem.nodes(); }

}  // namespace hubfront
