#include "api/refinement.hpp"

#include "analysis/compromise.hpp"
#include "api/algorithms.hpp"
#include "api/request.hpp"

namespace hubfront {
namespace {

constexpr double kRefinementWork = 0.6;
/// Added to the seed, which gives the refinement random numbers that no run with a small seed has.
constexpr std::uint64_t kSeedOffset = std::uint64_t{1} << 32;

}  // namespace

double refinement_work(const SolveOptions& options, const Goals& goals) {
  return is_default_run(options) && goals.count() > 1 ? kRefinementWork : 0;
}

void refine_recommendation(const Run& run, Evaluator& evaluator, Search& search, Observer& observer) {
  if (search.archive().size() < 2 || search.stop_reason() == StopReason::interrupted) return;
  const auto evaluations =
      static_cast<std::uint64_t>(kRefinementWork * static_cast<double>(run.evaluation_limit.value_or(0)));
  Search near(search.problem, evaluator, search.allowed, search.goals, search.seed + kSeedOffset,
              {evaluations, {}, search.budget().interrupt});
  near.take_designs(search.archive());
  const std::vector<Point> points = search.archive().points().all_points();
  near.focus = points[compromise_of(points)];
  near.observer = [&](const Search& running) { observer.follow_up(search, running.evaluations()); };
  find_algorithm(run.algorithm).run(near, run.options);
  near.throw_if_observer_failed();
  search.take_designs(near.archive());
  search.count_work(near.designs_scored(), near.moves_scored(), near.evaluator_seconds());
}

}  // namespace hubfront
