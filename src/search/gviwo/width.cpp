#include "search/gviwo/width.hpp"

#include <algorithm>

#include "engine/score/route.hpp"
#include "search/gviwo/tuning.hpp"

namespace hubfront::gviwo {
namespace {

int at_least_noticeable(double width) { return width < tuning::kLeastWidth ? 1 : static_cast<int>(width); }

/// `expected` is the number of evaluations that a time limit is thought to leave room for.
int width_at(const SearchProblem& problem, const Goals& goals, const Budget& budget, int concurrency,
             double expected) {
  if (budget.is_default) return 1;
  if (budget.evaluations) return width_for_budget(problem, goals, static_cast<double>(*budget.evaluations));
  if (!budget.seconds) return 1;
  // Walks up to the back end's concurrency take no more time than one. Far more than that only cost
  // generations.
  return at_least_noticeable(std::clamp(width_for_budget(problem, goals, expected), concurrency,
                                        tuning::kMostWalksPerCore * concurrency));
}

}  // namespace

bool tours_dominate(const Problem& problem, const Goals& goals) {
  if (!problem.has_tours() || goals.count() == kObjectives) return false;
  const ProblemView& view = problem.view();
  double picked = 0;
  double dropped = 0;
  for (const int node : problem.ordinary_nodes()) {
    picked += view.customers[node].out;
    dropped += view.customers[node].in;
  }
  const double vehicles = std::max(route_totals(view, 1, picked, dropped).load / vehicle_capacity(view), 1.0);
  const double stops =
      std::min<double>(static_cast<double>(problem.ordinary_nodes().size()) / vehicles, most_stops(view));
  return stops > tuning::kDominantStops * goals.count();
}

double narrow_evaluations(const Problem& problem) {
  const double n = problem.nodes();
  return std::min(tuning::kMostMovesPerPair * n * n,
                  tuning::kNarrowMovesPerNode * std::max(n, tuning::kLeastBudgetNodes));
}

int width_for_budget(const SearchProblem& problem, const Goals& goals, double evaluations) {
  if (tours_dominate(problem, goals)) return 1;
  const double depth = tuning::kLeastDepth + tuning::kDepthPerNode * problem.nodes();
  const double onset = std::min(evaluations / narrow_evaluations(problem) - 1, 1.0);
  const double width = onset * evaluations / depth;
  return width > 0 ? at_least_noticeable(1 / (1 / width + 1 / tuning::kMostWalks)) : 1;
}

int greatest_width(const SearchProblem& problem, const Goals& goals, const Budget& budget, int concurrency) {
  constexpr double kEndless = 1e18;
  return width_at(problem, goals, budget, concurrency, kEndless);
}

int width_of(const Search& search) {
  const double expected =
      static_cast<double>(search.evaluations()) / std::max(search.budget_used(), tuning::kRounding);
  return width_at(search.problem, search.goals, search.budget(), search.concurrency(), expected);
}

}  // namespace hubfront::gviwo
