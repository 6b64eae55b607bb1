#include "search/gviwo/default_budget.hpp"

#include <algorithm>

#include "search/gviwo/descent.hpp"
#include "search/tuning.hpp"

namespace hubfront::gviwo {

std::uint64_t default_evaluations(const SearchProblem& problem, double factor, bool descends) {
  const double n = problem.nodes();
  const double moves = std::min(tuning::kMostMovesPerPair * n * n,
                                tuning::kMovesPerNode * std::max(n, tuning::kLeastBudgetNodes));
  const double slowdown = 1 + problem.typical_hubs() / tuning::kHubsThatHalveBudget;
  const auto search = static_cast<std::uint64_t>(tuning::kLeastBudget + moves / slowdown * factor);
  const std::uint64_t descent = descends ? descent_budget(problem) : 0;
  return std::max(search + descent, tuning::kLeastDescentBudgets * descent);
}

}  // namespace hubfront::gviwo
