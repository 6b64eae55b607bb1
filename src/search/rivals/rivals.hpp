// The two algorithms that the paper compares GVIWO with. Both score whole designs only.
#pragma once

#include "search/algorithm.hpp"

namespace hubfront {

Algorithm nsga2_algorithm();
Algorithm mopso_algorithm();

/// A few seconds' worth of whole designs.
inline std::uint64_t default_design_budget(const Problem& problem) {
  const double n = problem.nodes();
  const double p = problem.hubs();
  return 1000 +
         static_cast<std::uint64_t>(std::min(1000 * n * n, 8e6 / (40 + design_work(problem) + n * p / 40)));
}

}  // namespace hubfront
