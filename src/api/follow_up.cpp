#include "api/follow_up.hpp"

#include "analysis/compromise.hpp"
#include "api/algorithms.hpp"
#include "api/request.hpp"
#include "baselines/exact/exact.hpp"
#include "search/editing/repair.hpp"

namespace hubfront {
namespace {

constexpr double kRefinementWork = 0.25;
/// The work of a default run on single numbers of hubs, for cost and again for time.
constexpr double kHubCountWork = 1.5;
/// The work on steps and on alternatives: in default budgets in a default run, and otherwise as a multiple of
/// the main search's.
constexpr double kDefaultStepWork = 1.5;
constexpr double kDefaultAlternativeWork = 1.5;
constexpr double kFurtherWork = 0.5;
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

  const bool has_own_budget = options.evaluations || options.time_limit;
  const auto further = [&](double in_default_run) {
    return is_default && !enumerates ? in_default_run / main_share : kFurtherWork;
  };
  if (options.baseline && goals.active[kCost]) steps = further(kDefaultStepWork);
  if (options.alternatives || (options.baseline && !has_own_budget))
    alternatives = further(kDefaultAlternativeWork);
  if (has_own_budget) own_share = 1 / (1 + steps + alternatives);
}

Budget share_of(Budget budget, double share) {
  if (budget.evaluations && share != 1)
    budget.evaluations = std::max<std::uint64_t>(
        static_cast<std::uint64_t>(share * static_cast<double>(*budget.evaluations)), 1);
  if (budget.seconds) *budget.seconds *= share;
  return budget;
}

void start_from(const std::vector<Genes>& designs, Search& search) {
  DesignBatch batch;
  for (const Genes& genes : designs) {
    Network network(search.problem, genes);
    repair_hubs(search.allowed, network);
    network.append_to(batch.genes);
  }
  search.adopt(batch);
}

std::unique_ptr<Search> FollowUps::prepare(const SearchProblem& problem, Evaluator& evaluator,
                                           const AllowedHubs& allowed, const Goals& goals, std::uint64_t seed,
                                           Budget budget) const {
  if (plan.enumerates) budget = {};
  budget.interrupt = main.budget().interrupt;
  budget.is_default = main.budget().is_default;
  auto search = std::make_unique<Search>(problem, evaluator, allowed, goals, seed, budget);
  search->threads = main.threads;
  search->base_cost = main.base_cost;
  search->instance = main.instance;
  search->open_evaluator = main.open_evaluator;
  search->observer = [this](const Search& running) { observer_.follow_up(main, running.evaluations()); };
  return search;
}

bool FollowUps::carry_out(Search& search) const {
  const Algorithm& algorithm = find_algorithm(plan.enumerates ? "exact" : run.algorithm);
  const bool finished =
      algorithm.run(search, plan.enumerates ? algorithm.presets.at("default") : run.options);
  search.throw_if_observer_failed();
  main.count_work(search.designs_scored(), search.moves_scored(), search.evaluator_seconds());
  return finished;
}

bool FollowUps::finish(Search& search) const {
  const bool finished = carry_out(search);
  main.take_designs(search.archive());
  main.runners_up.insert(main.runners_up.end(), search.runners_up.begin(), search.runners_up.end());
  return finished;
}

bool FollowUps::enumerate() const {
  return !interrupted() && finish(*prepare(main.allowed, main.goals, main.seed, {}));
}

void FollowUps::refine_recommendation() const {
  if (main.archive().size() < 2 || interrupted()) return;
  const std::unique_ptr<Search> near =
      prepare(main.allowed, main.goals, main.seed + kSeedOffset, budget(plan.refinement));
  near->take_designs(main.archive());
  const std::vector<Point> points = main.archive().points().all_points();
  near->focus = points[compromise_of(points)];
  finish(*near);
}

}  // namespace hubfront
