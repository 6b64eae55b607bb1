#include <fmt/format.h>
#include <limits>

#include "analysis/mean_time.hpp"
#include "analysis/missing_arcs.hpp"
#include "analysis/on_time.hpp"
#include "analysis/reasons.hpp"
#include "analysis/ties.hpp"
#include "api/backends.hpp"
#include "api/calls.hpp"
#include "hubfront/error.hpp"
#include "model/validate.hpp"
#include "search/algorithm.hpp"

namespace hubfront {
namespace {

void require_well_formed(const Instance& instance, const std::vector<Design>& designs,
                         const std::string& name) {
  InputErrors errors;
  for (std::size_t d = 0; d < designs.size(); ++d)
    check_design(instance, designs[d], fmt::format("{}[{}]", name, d), errors);
  errors.throw_if_any("");
}

/// The designs must be well formed, with numbers of hubs that the problem allows.
std::vector<Solution> solutions_of(const Instance& instance, const Problem& problem,
                                   std::vector<Design> designs, const EvaluateOptions& options,
                                   const Gpu& gpu) {
  DesignBatch batch;
  for (Design& design : designs) {
    fill_in_sizes(problem, design);
    append_genes(design, instance.nodes.size(), batch.genes);
  }
  const auto count = static_cast<double>(designs.size());
  open_evaluator(problem, options, design_workload(problem, count, count), gpu)->run(&batch);
  std::vector<Solution> solutions;
  solutions.reserve(designs.size());
  MeanTime mean_time(problem);
  for (std::size_t d = 0; d < designs.size(); ++d) {
    const Score& score = batch.scores[d];
    solutions.push_back({designs[d],
                         {score.cost, score.social, score.time},
                         score.violation == 0,
                         {},
                         mean_time.of(designs[d]),
                         on_time_share(problem, designs[d])});
    if (score.violation == 0) continue;
    Solution& solution = solutions.back();
    solution.reasons = broken_limits(instance, problem, designs[d], score.time);
    if (missing_arcs_used(instance, problem, designs[d]).empty()) continue;
    constexpr double kNoValue = std::numeric_limits<double>::quiet_NaN();
    solution.objectives = {kNoValue, kNoValue, kNoValue};
    solution.mean_time = kNoValue;
    if (solution.on_time) solution.on_time = kNoValue;
  }
  return solutions;
}

}  // namespace

void require_values(const Solution& solution, const std::string& place) {
  if (solution.has_values()) return;
  throw InputError(
      fmt::format("{}: this design has no cost and no time, because {}", place, solution.reasons.back()));
}

Genes checked_genes(const Instance& instance, const std::vector<Design>& designs, const std::string& name) {
  require_well_formed(instance, designs, name);
  Genes genes;
  for (const Design& design : designs) append_genes(design, instance.nodes.size(), genes);
  return genes;
}

std::vector<Solution> evaluate(const Instance& instance, const Problem& problem,
                               const std::vector<Design>& designs, const EvaluateOptions& options,
                               const Gpu& gpu) {
  require_well_formed(instance, designs, "designs");
  return solutions_of(instance, problem, designs, options, gpu);
}

Solution evaluate_as_given(const Instance& instance, const Problem& problem, const Design& design,
                           const EvaluateOptions& options, const Gpu& gpu) {
  const std::optional<std::string> fault = hub_count_fault(instance, design.hubs.size());
  if (!fault) return solutions_of(instance, problem, {design}, options, gpu).front();
  const auto hubs = static_cast<int>(design.hubs.size());
  const Problem own(instance, options.approximation, hubs, hubs);
  Solution solution = solutions_of(instance, own, {design}, options, gpu).front();
  solution.feasible = false;
  solution.reasons.insert(solution.reasons.begin(), "it " + *fault);
  return solution;
}

std::vector<Solution> evaluate(const Instance& instance, const std::vector<Design>& designs,
                               const EvaluateOptions& options) {
  require_valid(instance);
  return evaluate(instance, Problem(instance, options.approximation), designs, options, built_in_gpu());
}

}  // namespace hubfront
