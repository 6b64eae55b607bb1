// Seeded random work on regions, and instances in the form that a large problem has.
#pragma once

#include "agreement/samples.hpp"

namespace hubfront {

/// The same nodes and rules, with random coordinates in the plane or on the globe. Costs and times become
/// rates on the distance, and a few flows of each node stay, as pairs.
Instance in_short_form(Instance instance, Random& random);

/// The regions of so many random designs, at temperatures and limits on time of all sorts. There are none if
/// the problem has missing arcs.
RegionBatch random_regions(const SearchProblem& problem, std::size_t designs, int rounds, std::uint64_t seed);

}  // namespace hubfront
