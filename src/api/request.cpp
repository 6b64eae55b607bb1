#include "api/request.hpp"

#include <fmt/format.h>

#include <cmath>
#include <set>

#include "analysis/changes.hpp"
#include "api/algorithms.hpp"
#include "cpu/cores.hpp"
#include "hubfront/error.hpp"
#include "model/flags.hpp"
#include "model/keys.hpp"
#include "model/limits.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

constexpr std::size_t kReadableDesigns = 50;
/// Each objective's best and worst, the recommended design, the best improvement on a baseline, and the
/// cheapest and fastest of one number of hubs.
constexpr std::size_t kPickedDesigns = 2 * kObjectives + 4;

}  // namespace

Goals goals_of(const std::vector<std::string>& objectives) {
  if (objectives.empty()) throw InputError("objectives: name one or more of cost, social and time");
  std::vector<std::string> known{"cost", "social"};
  known.insert(known.end(), kTimeMeasureNames.begin(), kTimeMeasureNames.end());
  Goals goals{{false, false, false}};
  for (const std::string& name : objectives) {
    const auto index = std::ranges::find(known, trim(name)) - known.begin();
    if (index == std::ssize(known)) throw InputError(unknown_word("objective", name, known));
    if (index >= kTime) {
      const auto measure = static_cast<TimeMeasure>(index - kTime);
      if (goals.active[kTime] && measure != goals.measure)
        throw InputError(fmt::format(
            "objectives: {} and {} both measure time; name one of them, and the other is reported beside it",
            goals.name(kTime), known[index]));
      goals.measure = measure;
    }
    goals.active[std::min<std::size_t>(index, kTime)] = true;
  }
  return goals;
}

SearchProblem problem_for(const Instance& instance, const SolveOptions& options) {
  const TimeMeasure measure = goals_of(options.objectives).measure;
  if (measure == TimeMeasure::on_time && !instance.parameters.deadline)
    throw InputError(
        fmt::format("objectives: on_time needs a deadline; give it with {} deadline=TIME", flags::kSet));
  const Algorithm& algorithm = find_algorithm(options.algorithm);
  if (algorithm.takes_large != nullptr &&
      algorithm.takes_large(resolve_options(algorithm, options.preset, options.options)))
    return {instance, options.approximation, measure};
  if (instance.nodes.size() > kMaxMatrixNodes) {
    throw InputError(
        fmt::format("only the default search takes more than {} nodes, and there are {}; leave out the "
                    "choice of another algorithm or scheme",
                    kMaxMatrixNodes, instance.nodes.size()));
  }
  return {instance, options.approximation, measure, Tables::stored};
}

AllowedHubs allowed_hubs_of(const Instance& instance, const Problem& problem, const SolveOptions& options) {
  const std::set<int> open(options.open.begin(), options.open.end());
  const std::set<int> closed(options.closed.begin(), options.closed.end());
  for (const std::set<int>* nodes : {&open, &closed}) {
    for (const int node : *nodes) {
      if (node >= 0 && node < problem.nodes()) continue;
      throw InputError(fmt::format("{}: there is no node {}; the instance has nodes 0 to {}",
                                   nodes == &open ? "open" : "closed", node, problem.nodes() - 1));
    }
  }
  for (const int node : open) {
    if (closed.contains(node))
      throw InputError(fmt::format("{} is both open and closed", node_label(instance, node)));
    if (!instance.nodes[node].candidate)
      throw InputError(fmt::format("open: {} is not a candidate", node_label(instance, node)));
  }
  if (static_cast<int>(open.size()) > most_hubs(instance)) {
    throw InputError(fmt::format("open: {} nodes must be hubs, but a design has only {}", open.size(),
                                 counted_hubs(instance.hubs, most_hubs(instance))));
  }
  AllowedHubs allowed(problem, options.open, options.closed);
  if (const std::size_t left = allowed.forced.size() + allowed.optional.size();
      static_cast<int>(left) < instance.hubs) {
    throw InputError(fmt::format("closed: that leaves only {} for {}", counted(left, "candidate"),
                                 counted(instance.hubs, "hub")));
  }
  if (!options.max_changes || !options.baseline) return allowed;
  const std::vector<int> today = hubs_of(*options.baseline);
  int least = *options.max_changes;
  while (!allowed.with_changes(today, least).has_sets()) ++least;
  if (least > *options.max_changes) {
    throw InputError(
        fmt::format("{}: it takes {} to get from today's {} to {} that are allowed, and the limit is {}",
                    flags::kMaxChanges, counted(least, "change"), counted(today.size(), "hub"),
                    counted_hubs(allowed.least, allowed.most), *options.max_changes));
  }
  return allowed.with_changes(today, least);
}

void check_horizon(const std::optional<double>& horizon, bool has_baseline) {
  if (horizon && !(*horizon >= 1 && std::isfinite(*horizon)))
    throw InputError(fmt::format("{}: {} is not a number of periods from 1 up", flags::kHorizon, *horizon));
  if (horizon && !has_baseline)
    throw InputError(
        fmt::format("{} needs today's network; give it with {}", flags::kHorizon, flags::kBaseline));
}

void check_limits(const SolveOptions& options) {
  if (options.time_limit && !(*options.time_limit > 0 && std::isfinite(*options.time_limit))) {
    throw InputError(fmt::format("time limit: {} is not a positive number of seconds", *options.time_limit));
  }
  if (options.evaluations == std::uint64_t{0}) throw InputError("evaluations: the budget must be at least 1");
  if (options.max_changes && (*options.max_changes < 0 || *options.max_changes > kMaxHubs))
    throw InputError(
        fmt::format("{}: {} is not between 0 and {}", flags::kMaxChanges, *options.max_changes, kMaxHubs));
  if (options.max_changes && !options.baseline)
    throw InputError(
        fmt::format("{} needs today's network; give it with {}", flags::kMaxChanges, flags::kBaseline));
  check_horizon(options.horizon, options.baseline.has_value());
}

bool has_default_budget(const SolveOptions& options) {
  const SolveOptions usual;
  return options.algorithm == usual.algorithm && options.preset == usual.preset && !options.evaluations &&
         !options.time_limit;
}

bool is_default_run(const SolveOptions& options) {
  return has_default_budget(options) && options.options.empty();
}

Run planned_run(const SearchProblem& problem, const SolveOptions& options, const Goals& goals) {
  const Algorithm& algorithm = find_algorithm(options.algorithm);
  check_limits(options);
  if (options.each_count && problem.least_hubs() == problem.most_hubs())
    throw InputError(
        fmt::format("{} needs a range of hubs, such as {} 3-8", flags::kEachCount, flags::kHubs));
  Run run;
  run.each_count = options.each_count;
  run.max_changes = options.max_changes;
  run.horizon = options.horizon;
  run.algorithm = algorithm.name;
  run.preset = options.preset;
  run.options = resolve_options(algorithm, options.preset, options.options);
  if (is_large(problem.view()) && run.options.at("generations") > 0)
    throw InputError(
        "option generations: the search on a large network has no generations to count; limit its "
        "evaluations or its time instead");
  run.objectives = names_of(goals);
  run.approximation = options.approximation;
  run.seed = options.seed;
  run.time_limit = options.time_limit;
  run.evaluation_limit = options.evaluations || options.time_limit
                             ? options.evaluations
                             : algorithm.default_budget(problem, options.preset, run.options);
  const std::size_t further_counts = problem.most_hubs() - problem.least_hubs();
  const std::size_t readable =
      std::max(kReadableDesigns, options.initial.size() + kPickedDesigns + 2 * further_counts);
  run.max_designs = options.max_designs.value_or(algorithm.exact ? 0 : readable);
  run.open = options.open;
  run.closed = options.closed;
  run.initial_designs = options.initial.size();
  run.threads = options.threads > 0 ? options.threads : default_threads();
  return run;
}

}  // namespace hubfront
