#include "search/default_moves.hpp"

#include <algorithm>
#include <cmath>

#include "engine/score/trip_sums.hpp"
#include "search/workload.hpp"

namespace hubfront {
namespace {

double default_seconds(double nodes) {
  const double largeness =
      (nodes - tuning::kLargeNetwork) / (tuning::kVeryLargeNetwork - tuning::kLargeNetwork);
  return tuning::kSecondsPerNode * std::max(nodes, tuning::kLeastBudgetNodes) *
         (1 + std::clamp(largeness, 0.0, 1.0));
}

/// How many times as long a move takes as on a small and plain network, with its share of sowing and scoring.
double slowdown(const SearchProblem& problem) {
  const ProblemView& view = problem.view();
  // The designs that are best in time or in social benefit have nearly as many hubs as they may.
  const double hubs =
      std::max(problem.typical_hubs(), problem.most_hubs() / 2.0) / tuning::kHubsThatHalveRate;
  const double rules = counts_late_flow(view)
                           ? tuning::kLateFlowSlowdown
                           : tuning::kRuleSlowdowns.at(static_cast<std::size_t>(view.ranking.rules));
  return (1 + problem.nodes() / estimates::kNodesThatHalveRate) * (1 + hubs * std::sqrt(hubs)) * rules;
}

}  // namespace

std::uint64_t default_moves(const SearchProblem& problem, double factor) {
  const double n = problem.nodes();
  if (is_large(problem.view())) {
    const double slowdown = tuning::kRuleSlowdowns.at(static_cast<std::size_t>(problem.view().ranking.rules));
    return static_cast<std::uint64_t>((tuning::kLeastLargeSeconds + tuning::kLargeSecondsPerNode * n) *
                                      tuning::kDrawsPerSecond / slowdown * factor);
  }
  const double moves = std::min(tuning::kMostMovesPerPair * n * n,
                                default_seconds(n) * tuning::kDrawsPerSecond / slowdown(problem));
  return static_cast<std::uint64_t>(tuning::kLeastBudget + moves * factor);
}

double expected_evaluations(const Search& search) {
  const Budget& budget = search.budget();
  if (budget.evaluations) return static_cast<double>(*budget.evaluations);
  return budget.seconds.value_or(0) * moves_per_thread(search.problem) *
         std::min<double>(search.concurrency(), estimates::kThreadsPerCard);
}

}  // namespace hubfront
