// Anneals whole designs by rebuilding their regions, batch after batch and each time with new borders.
#pragma once

#include <vector>

#include "search/random.hpp"
#include "search/regions/leg_limits.hpp"
#include "search/regions/tuning.hpp"
#include "search/search.hpp"

namespace hubfront {

/// A design that is made cheaper within limits on its time. Its hubs stay.
struct RegionChain : Scored {
  TimeLimits limits{};
};

/// The cheapest feasible chain comes first, and the most infeasible last.
void sort_by_cost(std::vector<RegionChain>& chains);

struct Cooling {
  // The temperatures at the start and at the end; see RegionStep::heat.
  double first_heat = tuning::kFirstHeat;
  double last_heat = tuning::kLastHeat;
  /// How often each chain gives way to a copy of a better one, on average. That suits only chains with one
  /// goal.
  double exclusions = 0;
};

/// The random numbers of the work on regions.
inline constexpr std::uint32_t kRegionStream = 12;

/// Cools the chains side by side, until this share of the search's budget is used. The archive gets each
/// design that they pass between two batches.
void anneal_regions(Search& search, std::vector<RegionChain>& chains, Cooling cooling, double end,
                    Random& random);

/// The same for chains with one goal, of which the better replace the worse now and then. More work than
/// those can use goes to copies of them, and so do the cores that their regions would leave idle.
void anneal_with_copies(Search& search, std::vector<RegionChain> chains, double end, Random& random);

}  // namespace hubfront
