// The two-phase start: cluster the nodes round chosen hubs, then route each cluster.
#pragma once

#include "search/random.hpp"
#include "search/search.hpp"

namespace hubfront {

/// Appends `count` designs: some of those that the search adopted, then ones that range from cheap to social.
void start_population(const Search& search, int count, Genes& population);

/// The same designs with their scores. There are fewer if the search stops before it has scored them all.
std::vector<Scored> scored_start_designs(Search& search, int count);

/// A start design whose hubs are the sites nearest to a random one: at least so many, and enough to take the
/// load. Where access is cheap and hops are dear, good designs look like this, and no exchange of a few hubs
/// leads from one such group to another.
Genes gathered_design(const Search& search, int least_hubs, Random& random);

/// Whether every node must be a hub, so that the start is the only design.
inline bool has_one_design(const Search& search) { return search.allowed.least == search.problem.nodes(); }

}  // namespace hubfront
