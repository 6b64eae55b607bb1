#include <fmt/format.h>
#include <fmt/ranges.h>
#include <stdexcept>

#include "analysis/advice.hpp"
#include "analysis/blocking.hpp"
#include "analysis/constant_objectives.hpp"
#include "analysis/infeasibility.hpp"
#include "analysis/reasons.hpp"
#include "analysis/ties.hpp"
#include "api/algorithms.hpp"
#include "api/backends.hpp"
#include "api/calls.hpp"
#include "api/follow_up.hpp"
#include "api/front.hpp"
#include "api/hub_counts.hpp"
#include "api/observer.hpp"
#include "api/request.hpp"
#include "hubfront/error.hpp"
#include "model/validate.hpp"
#include "model/words.hpp"
#include "search/editing/repair.hpp"

namespace hubfront {
namespace {

/// Under a time limit, that is the work which the CPU would get done.
Workload workload_of(const SearchProblem& problem, const Algorithm& algorithm, const Goals& goals,
                     const Run& run, const Budget& budget, const FollowUpPlan& plan) {
  constexpr double kEndless = 1e15;
  constexpr double kSample = 1000;
  double evaluations = run.evaluation_limit ? static_cast<double>(*run.evaluation_limit) : kEndless;
  const double sample =
      cpu_seconds(problem, algorithm.workload(problem, goals, run.options, kSample), run.threads);
  if (run.time_limit && sample > 0) evaluations = std::min(evaluations, kSample * *run.time_limit / sample);
  OptionValues options = run.options;
  if (budget.is_default && options.contains("width")) options["width"] = std::max(options["width"], 1.0);
  return algorithm.workload(problem, goals, options, evaluations * (1 + plan.work()));
}

/// Scores the initial designs, whatever the clock says, and returns the points of the feasible ones.
std::vector<Point> take_initial(Search& search, const Genes& initial, const SolveOptions& options) {
  const std::size_t n = search.problem.nodes();
  DesignBatch batch;
  int changed = 0;
  for (std::size_t first = 0; first < initial.size(); first += n) {
    Network network(search.problem, {&initial[first], n});
    changed += repair_hubs(search.allowed, network) ? 1 : 0;
    network.append_to(batch.genes);
  }
  if (changed > 0)
    tell(
        options, Severity::note,
        fmt::format("{} of the initial designs had hubs that are not allowed, which were replaced", changed));
  search.adopt(batch);
  std::vector<Point> points;
  for (const Score& score : batch.scores) {
    if (score.violation == 0) points.push_back(search.goals.point(score));
  }
  return points;
}

[[noreturn]] void throw_infeasible(const Instance& instance, const Search& search, bool proven) {
  std::string message =
      proven ? "no feasible design exists"
             : fmt::format("no feasible design was found in {}", counted(search.evaluations(), "evaluation"));
  bool blocking_binds = search.problem.view().hub_rules.has<BlockingRule>();
  if (const std::optional<Scored>& miss = search.archive().nearest_miss()) {
    std::vector<std::string> reasons =
        broken_limits(instance, search.problem, decode(miss->genes), miss->score.time);
    reasons.resize(std::min<std::size_t>(reasons.size(), 3));
    message += fmt::format("; in the nearest, {}", fmt::join(reasons, ", and "));
    blocking_binds =
        std::ranges::any_of(hub_loads(search.problem, decode(miss->genes)), &HubLoad::over_blocking_limit);
  } else if (blocking_binds) {
    message += fmt::format(": max_blocking {} binds", instance.parameters.max_blocking.value_or(1));
  }
  const std::string cure = blocking_binds ? blocking_cure(instance, search.problem, search.allowed) : "";
  if (!cure.empty()) message += ". " + cure;
  throw InfeasibleError(message);
}

}  // namespace

Front solve(const Instance& instance, const SearchProblem& problem, const SolveOptions& options,
            const Gpu& gpu, const Solution* baseline) {
  const Algorithm& algorithm = find_algorithm(options.algorithm);
  const Goals asked = goals_of(options.objectives);
  if (asked.measure != problem.view().time_measure)
    throw std::logic_error("the problem was built for another measure of time");
  const AllowedHubs allowed = allowed_hubs_of(instance, problem, options);
  const Goals goals = varying_goals(problem, allowed, asked);
  const Genes initial = checked_genes(instance, options.initial, "initial");
  Front front{{}, 0, planned_run(problem, options, goals)};
  Run& run = front.run;
  const FollowUpPlan plan(problem, options, allowed, goals);
  if (run.evaluation_limit && plan.main_share < 1)
    run.evaluation_limit =
        1 + static_cast<std::uint64_t>(plan.main_share * static_cast<double>(*run.evaluation_limit));
  if (options.on_message) {
    for (const std::string& line : advice(instance, problem, allowed, asked))
      tell(options, Severity::warning, line);
  }
  if (const auto reason = proven_infeasible(instance, problem, allowed))
    throw InfeasibleError("no feasible design exists: " + *reason);
  const Budget budget{run.evaluation_limit, run.time_limit, options.interrupt, has_default_budget(options)};
  const std::unique_ptr<Evaluator> evaluator =
      open_evaluator(problem, options, workload_of(problem, algorithm, goals, run, budget, plan), gpu);

  if (algorithm.expected_walks != nullptr) {
    if (const auto walks =
            algorithm.expected_walks(problem, goals, run.options, budget, evaluator->concurrency()))
      evaluator->reserve(*walks);
  }
  Search search(problem, *evaluator, allowed, goals, options.seed, budget);
  search.threads = run.threads;
  search.instance = &instance;
  search.open_evaluator = [&](const Problem& outline) {
    return open_like(*evaluator, outline, options, gpu);
  };
  Promises promises;
  if (baseline != nullptr) promises.baseline = point_of(*baseline, goals.measure);
  Observer observer(options, *evaluator, run, promises, plan.work());
  const FollowUps follow_ups(plan, run, *evaluator, search, observer);
  bool proven = false;
  std::vector<Design> best_by_count;
  try {
    if (!initial.empty()) promises.covered = take_initial(search, initial, options);
    search.observer = std::ref(observer);
    const bool finished = algorithm.run(search, run.options);
    search.throw_if_observer_failed();
    run.stopped_by = finished ? StopReason::finished : search.stop_reason().value_or(StopReason::finished);
    search.observer = {};
    proven = plan.enumerates ? follow_ups.enumerate() : algorithm.exact && finished;
    if (plan.hub_counts > 0) best_by_count = search_hub_counts(instance, follow_ups);
    if (plan.refinement > 0) follow_ups.refine_recommendation();
    if ((plan.enumerates || plan.work() > 0) && follow_ups.interrupted())
      run.stopped_by = StopReason::interrupted;
  } catch (const BackendError& error) {
    run.stopped_by = StopReason::backend_failure;
    run.failure = error.what();
  }
  run.backend = evaluator->name();
  run.hardware = evaluator->hardware();
  fill_front(search, promises, front);
  if (!best_by_count.empty())
    front.by_hub_count =
        evaluate(instance, problem, best_by_count, {options.approximation, Backend::cpu}, gpu);

  run.exact = proven && !run.archive_thinned && front.solutions.size() == run.designs_found;
  const bool cut_short =
      run.stopped_by == StopReason::interrupted || run.stopped_by == StopReason::backend_failure;
  if (front.solutions.empty() && !cut_short) throw_infeasible(instance, search, proven);
  if (run.archive_thinned) {
    tell(options, Severity::warning,
         fmt::format("the archive passed its cap of {} designs and was thinned",
                     Archive::default_capacity(problem.nodes())));
  }
  return front;
}

Front solve(const Instance& instance, const SolveOptions& options) {
  require_valid(instance);
  return solve(instance, problem_for(instance, options), options, built_in_gpu());
}

}  // namespace hubfront
