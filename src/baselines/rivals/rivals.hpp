// The two algorithms that the paper compares GVIWO with. Both score whole designs only.
#pragma once

#include "baselines/tuning.hpp"
#include "search/algorithm.hpp"

namespace hubfront {

Algorithm nsga2_algorithm();
Algorithm mopso_algorithm();

/// A few seconds' worth of whole designs.
inline std::uint64_t default_design_budget(const Problem& problem) {
  const double n = problem.nodes();
  const double designs = std::min(tuning::kMostDesignsPerPair * n * n,
                                  tuning::kRivalWork / (breeding_work(problem) + design_work(problem)));
  return static_cast<std::uint64_t>(tuning::kLeastBudget + designs);
}

}  // namespace hubfront
