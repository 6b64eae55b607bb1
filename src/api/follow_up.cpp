#include "api/follow_up.hpp"

#include "analysis/compromise.hpp"
#include "api/algorithms.hpp"
#include "api/request.hpp"
#include "baselines/exact/exact.hpp"

namespace hubfront {
namespace {

constexpr double kRefinementWork = 0.25;
/// The work of a default run on single numbers of hubs, for cost and again for time.
constexpr double kHubCountWork = 1.5;
/// The search before an enumeration only provides a front in case the run is interrupted.
constexpr double kShareBeforeEnumeration = 0.02;
/// Added to the seed, which gives the refinement random numbers that no run with a small seed has.
constexpr std::uint64_t kSeedOffset = std::uint64_t{1} << 32;

}  // namespace

FollowUpPlan::FollowUpPlan(const SearchProblem& problem, const SolveOptions& options,
                           const AllowedHubs& allowed, const Goals& goals) {
  const bool is_default = is_default_run(options);
  enumerates = is_default && is_quick_to_enumerate(problem, allowed);
  if (is_default && !enumerates && goals.count() > 1) refinement = kRefinementWork;
  const int counts = allowed.most - allowed.least + 1;
  const int ends = counts == 1 ? 0 : (goals.active[kCost] ? 1 : 0) + (goals.active[kTime] ? 1 : 0);
  if (is_default && !options.each_count && !is_large(problem.view())) hub_counts = kHubCountWork * ends;
  // A run that lists both ends of some numbers takes two default budgets. With one, a listed number is often
  // over 0.5% worse than a default run for that number.
  const double budgets = hub_counts > 0 ? ends : 1;
  if (is_default) main_share = enumerates ? kShareBeforeEnumeration : budgets / (1 + work());
  if (options.each_count && ends > 0) hub_counts = options.evaluations || options.time_limit ? 1 : counts;
}

std::unique_ptr<Search> FollowUps::prepare(const AllowedHubs& allowed, const Goals& goals, std::uint64_t seed,
                                           Budget budget) const {
  if (plan.enumerates) budget = {};
  budget.interrupt = main.budget().interrupt;
  budget.is_default = main.budget().is_default;
  auto search = std::make_unique<Search>(main.problem, evaluator_, allowed, goals, seed, budget);
  search->threads = main.threads;
  search->instance = main.instance;
  search->open_evaluator = main.open_evaluator;
  search->observer = [this](const Search& running) { observer_.follow_up(main, running.evaluations()); };
  return search;
}

bool FollowUps::finish(Search& search) const {
  const Algorithm& algorithm = find_algorithm(plan.enumerates ? "exact" : run.algorithm);
  const bool finished =
      algorithm.run(search, plan.enumerates ? algorithm.presets.at("default") : run.options);
  search.throw_if_observer_failed();
  main.take_designs(search.archive());
  main.count_work(search.designs_scored(), search.moves_scored(), search.evaluator_seconds());
  return finished;
}

bool FollowUps::enumerate() const {
  return !interrupted() && finish(*prepare(main.allowed, main.goals, main.seed, {}));
}

void FollowUps::refine_recommendation() const {
  if (main.archive().size() < 2 || interrupted()) return;
  const auto evaluations =
      static_cast<std::uint64_t>(plan.refinement * static_cast<double>(run.evaluation_limit.value_or(0)));
  const std::unique_ptr<Search> near =
      prepare(main.allowed, main.goals, main.seed + kSeedOffset, {evaluations});
  near->take_designs(main.archive());
  const std::vector<Point> points = main.archive().points().all_points();
  near->focus = points[compromise_of(points)];
  finish(*near);
}

}  // namespace hubfront
