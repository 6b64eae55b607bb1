#include "search/gviwo/default_budget.hpp"

#include <algorithm>

#include "search/gviwo/descent.hpp"
#include "search/gviwo/tuning.hpp"
#include "search/workload.hpp"

namespace hubfront::gviwo {

std::uint64_t default_evaluations(const SearchProblem& problem, double factor) {
  const std::uint64_t descent = descent_budget(problem);
  return std::max(default_moves(problem, factor) + descent, tuning::kLeastDescentBudgets * descent);
}

}  // namespace hubfront::gviwo
