#include <fmt/format.h>
#include <fmt/ranges.h>
#include <stdexcept>

#include "analysis/advice.hpp"
#include "analysis/blocking.hpp"
#include "analysis/changes.hpp"
#include "analysis/constant_objectives.hpp"
#include "analysis/evidence.hpp"
#include "analysis/infeasibility.hpp"
#include "analysis/reasons.hpp"
#include "analysis/ties.hpp"
#include "api/algorithms.hpp"
#include "api/alternatives.hpp"
#include "api/backends.hpp"
#include "api/calls.hpp"
#include "api/follow_up.hpp"
#include "api/front.hpp"
#include "api/hub_counts.hpp"
#include "api/observer.hpp"
#include "api/request.hpp"
#include "api/shared_search.hpp"
#include "api/steps.hpp"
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
  double evaluations = budget.evaluations ? static_cast<double>(*budget.evaluations) : kEndless;
  const double sample =
      cpu_seconds(problem, algorithm.workload(problem, goals, run.options, kSample), run.threads);
  if (budget.seconds && sample > 0) evaluations = std::min(evaluations, kSample * *budget.seconds / sample);
  OptionValues options = run.options;
  if (budget.is_default && options.contains("width")) options["width"] = std::max(options["width"], 1.0);
  return algorithm.workload(problem, goals, options, evaluations * (1 + plan.work()));
}

/// Scores the initial designs, whatever the clock says, and returns the points of the feasible ones. A
/// search that limits the changes from today's network starts from that too.
std::vector<Point> take_initial(Search& search, const Genes& initial, const std::optional<Solution>& today,
                                const SolveOptions& options) {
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
  if (today && options.max_changes) {
    append_genes(with_allowed_hubs(search.problem, search.allowed, today->design), n, batch.genes);
  }
  if (batch.genes.empty()) return {};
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

/// Today's network with its values. Throws InputError if it is malformed, or has none.
std::optional<Solution> scored_baseline(const Instance& instance, const Problem& problem,
                                        const SolveOptions& options, const Gpu& gpu) {
  if (!options.baseline) return std::nullopt;
  InputErrors errors;
  check_design(instance, *options.baseline, "baseline", errors, HubCount::any);
  errors.throw_if_any("");
  const Solution today =
      evaluate_as_given(instance, problem, *options.baseline, {options.approximation, Backend::cpu}, gpu);
  require_values(today, "baseline");
  return today;
}

/// One call of solve: the main search, and those that follow it.
class Solver {
 public:
  Solver(const Instance& instance, const SearchProblem& problem, const SolveOptions& options, const Gpu& gpu,
         SharedSearch* shared)
      : instance_(instance), problem_(problem), options_(options), gpu_(gpu), shared_(shared) {}

  Front run() {
    const Goals asked = goals_of(options_.objectives);
    if (asked.measure != problem_.view().time_measure)
      throw std::logic_error("the problem was built for another measure of time");
    check_limits(options_);
    promises_.baseline = scored_baseline(instance_, problem_, options_, gpu_);
    const AllowedHubs allowed = allowed_hubs_of(instance_, problem_, options_);
    const Goals goals = varying_goals(problem_, allowed, asked);
    initial_ = checked_genes(instance_, options_.initial, "initial");
    Run& run = front_.run = planned_run(problem_, options_, goals);
    const FollowUpPlan plan(problem_, options_, allowed, goals);
    if (run.evaluation_limit && plan.main_share < 1)
      run.evaluation_limit =
          1 + static_cast<std::uint64_t>(plan.main_share * static_cast<double>(*run.evaluation_limit));
    if (options_.on_message) {
      for (const std::string& line : advice(instance_, problem_, allowed, asked))
        tell(options_, Severity::warning, line);
    }
    if (const auto reason = proven_infeasible(instance_, problem_, allowed))
      throw InfeasibleError("no feasible design exists: " + *reason);

    if (options_.horizon && options_.baseline) {
      const PricedChanges priced(instance_, *options_.baseline, *options_.horizon);
      promises_.without_one_off_costs = [this](const std::vector<Design>& designs) {
        return scored(designs);
      };
      search(priced.instance, problem_for(priced.instance, options_), priced.base_cost, allowed, goals, plan);
    } else {
      search(instance_, problem_, 0, allowed, goals, plan);
    }
    return std::move(front_);
  }

 private:
  [[nodiscard]] EvaluateOptions on_cpu() const { return {options_.approximation, Backend::cpu}; }
  [[nodiscard]] std::vector<Solution> scored(const std::vector<Design>& designs) const {
    return evaluate(instance_, problem_, designs, on_cpu(), gpu_);
  }

  /// Fills in the front. The instance and the problem are those that the search sees.
  void search(const Instance& instance, const SearchProblem& problem, double base_cost,
              const AllowedHubs& allowed, const Goals& goals, const FollowUpPlan& plan) {
    const Algorithm& algorithm = find_algorithm(options_.algorithm);
    Run& run = front_.run;
    const Budget budget =
        share_of({run.evaluation_limit, run.time_limit, options_.interrupt, has_default_budget(options_)},
                 plan.own_share);
    std::unique_ptr<Evaluator> evaluator =
        open_evaluator(problem, options_, workload_of(problem, algorithm, goals, run, budget, plan), gpu_);
    if (shared_ != nullptr) evaluator = shared_->share(std::move(evaluator), problem.view(), options_);
    if (!evaluator) return;
    if (algorithm.expected_walks != nullptr) {
      if (const auto walks =
              algorithm.expected_walks(problem, goals, run.options, budget, evaluator->concurrency()))
        evaluator->reserve(*walks);
    }
    Search search(problem, *evaluator, allowed, goals, options_.seed, budget);
    search.threads = run.threads;
    search.base_cost = base_cost;
    search.instance = &instance;
    search.open_evaluator = [&](const Problem& other) {
      return open_like(*evaluator, other, options_, gpu_);
    };
    Observer observer(options_, *evaluator, run, promises_, plan.work());
    bool proven = false;
    try {
      promises_.covered = take_initial(search, initial_, promises_.baseline, options_);
      search.observer = std::ref(observer);
      const bool finished = algorithm.run(search, run.options);
      search.throw_if_observer_failed();
      run.stopped_by = finished ? StopReason::finished : search.stop_reason().value_or(StopReason::finished);
      search.observer = {};
      const FollowUps follow_ups(plan, run, *evaluator, search, observer);
      proven = plan.enumerates ? follow_ups.enumerate() : algorithm.exact && finished;
      follow_up(follow_ups, observer);
    } catch (const BackendError& error) {
      run.stopped_by = StopReason::backend_failure;
      run.failure = error.what();
    }

    run.backend = evaluator->name();
    run.hardware = evaluator->hardware();
    front_.course = observer.take_course(search);
    fill_front(search, promises_, front_);
    run.exact = proven && !run.archive_thinned && front_.solutions.size() == run.designs_found;
    if (proven) front_.findings.evidence.late_gain.reset();
    const bool cut_short =
        run.stopped_by == StopReason::interrupted || run.stopped_by == StopReason::backend_failure;
    if (front_.solutions.empty() && !cut_short) throw_infeasible(instance_, search, proven);
    if (run.archive_thinned) {
      tell(options_, Severity::warning,
           fmt::format("the archive passed its cap of {} designs and was thinned",
                       Archive::default_capacity(problem.nodes())));
    }
  }

  void follow_up(const FollowUps& follow_ups, const Observer& observer) {
    const FollowUpPlan& plan = follow_ups.plan;
    const Search& search = follow_ups.main;
    std::optional<StepSearches> steps;
    if (plan.steps > 0 && promises_.baseline) steps.emplace(follow_ups, promises_.baseline->design).run();
    if (plan.hub_counts > 0) {
      const std::vector<Design> best = search_hub_counts(instance_, follow_ups);
      if (!best.empty()) front_.by_hub_count = scored(best);
    }
    if (plan.refinement > 0) follow_ups.refine_recommendation();
    if (!search.archive().empty() && !follow_ups.interrupted()) {
      Scored recommended = recommended_in(search);
      if (plan.alternatives > 0) front_.findings.alternatives = search_alternatives(follow_ups, recommended);
      promises_.recommended = search.goals.point(recommended.score);
      front_.findings.evidence = evidence_of(search, recommended, observer.earlier_front());
    }
    if (steps) front_.findings.steps = steps->steps();
    for (Step& step : front_.findings.steps)
      step.solution = evaluate_as_given(instance_, problem_, step.solution.design, on_cpu(), gpu_);
    for (SiteAlternative& other : front_.findings.alternatives) {
      if (other.solution) other.solution = scored({other.solution->design})[0];
    }
    if ((plan.enumerates || plan.work() > 0) && follow_ups.interrupted())
      front_.run.stopped_by = StopReason::interrupted;
  }

  const Instance& instance_;
  const SearchProblem& problem_;
  const SolveOptions& options_;
  const Gpu& gpu_;
  SharedSearch* shared_;
  Genes initial_;
  Promises promises_;
  Front front_;
};

}  // namespace

Front solve(const Instance& instance, const SearchProblem& problem, const SolveOptions& options,
            const Gpu& gpu, SharedSearch* shared) {
  return Solver(instance, problem, options, gpu, shared).run();
}

Front solve(const Instance& instance, const SolveOptions& options) {
  require_valid(instance);
  return solve(instance, problem_for(instance, options), options, built_in_gpu());
}

}  // namespace hubfront
