#include "api/each_count.hpp"

#include <algorithm>

#include "api/calls.hpp"
#include "api/request.hpp"
#include "hubfront/error.hpp"
#include "search/algorithm.hpp"

namespace hubfront {
namespace {

/// Only cost and time are asked of each number. The exact method has no budget to share.
SolveOptions options_for_one_of(int counts, const Problem& problem, SolveOptions options) {
  const Algorithm& algorithm = find_algorithm(options.algorithm);
  if (!options.evaluations && !options.time_limit) {
    options.evaluations = algorithm.default_budget(
        problem, options.preset, resolve_options(algorithm, options.preset, options.options));
  }
  if (options.evaluations) options.evaluations = std::max<std::uint64_t>(*options.evaluations / counts, 1);
  if (options.time_limit) *options.time_limit /= counts;
  std::erase(options.objectives, kObjectiveNames[kSocial]);
  if (options.objectives.empty()) options.objectives = {kObjectiveNames[kCost], kObjectiveNames[kTime]};
  options.max_designs = 0;
  options.initial.clear();
  options.on_message = {};
  options.on_snapshot = {};
  return options;
}

}  // namespace

std::vector<Solution> search_each_count(const Instance& instance, const Problem& problem,
                                        SolveOptions& options, const Gpu& gpu) {
  if (problem.least_hubs() == problem.most_hubs())
    throw InputError("--each-count needs a range of hubs, such as --hubs 3-8");
  check_limits(options);
  const HubRules rules = hub_rules_of(instance, problem, options);
  const SolveOptions each = options_for_one_of(rules.most - rules.least + 1, problem, options);
  Instance fixed = instance;
  fixed.max_hubs.reset();
  std::vector<Solution> best;
  for (fixed.hubs = rules.least; fixed.hubs <= rules.most; ++fixed.hubs) {
    Front front;
    try {
      front = solve(fixed, Problem(fixed, options.approximation), each, gpu);
    } catch (const InfeasibleError&) {
      continue;
    }
    if (front.run.stopped_by == StopReason::backend_failure) throw BackendError(front.run.failure);
    if (!front.solutions.empty()) best.push_back(front.solutions.front());
    if (front.solutions.size() > 1)
      best.push_back(front.solutions.back());  // With two objectives, the dearest is the fastest.
    if (front.run.stopped_by == StopReason::interrupted) break;
  }
  for (const Solution& solution : best) options.initial.push_back(solution.design);
  return best;
}

}  // namespace hubfront
