#include "report/scored_front.hpp"

#include <fmt/format.h>

#include "analysis/changes.hpp"
#include "api/calls.hpp"
#include "api/request.hpp"
#include "hubfront/error.hpp"
#include "model/rules.hpp"
#include "model/validate.hpp"

namespace hubfront {
namespace {

/// The best of each number of hubs, as far as the instance allows that number.
std::vector<Design> designs_by_count(const FrontFile& front, const Instance& instance) {
  InputErrors errors;
  std::vector<Design> designs;
  for (std::size_t d = 0; d < front.by_hub_count.size(); ++d) {
    const Design& design = front.by_hub_count[d];
    check_design(instance, design, fmt::format("by_hub_count[{}]", d), errors, HubCount::any);
    if (!hub_count_fault(instance, design.hubs.size())) designs.push_back(design);
  }
  errors.throw_if_any(front.source);
  return designs;
}

}  // namespace

HubRange hubs_to_show(const FrontFile& front) {
  if (front.designs.empty()) throw InputError(front.source + ": designs: there are none to show");
  return recorded_hubs(front);
}

ScoredFront::ScoredFront(Instance given, const FrontFile& front, const Overrides& overrides,
                         std::optional<Approximation> approximation, const TextOptions& text, const Gpu& gpu)
    : instance(std::move(given)) {
  check_front(front, instance, text);
  if (std::optional<Parameters> recorded = recorded_parameters(front)) {
    if (!score_alike(*recorded, instance.parameters))
      text.tell(Severity::note, "using the parameters that " + front.source + " was made with");
    if (!recorded->deadline) recorded->deadline = instance.parameters.deadline;
    instance.parameters = left_to_rules_like(instance.parameters, *recorded);
  }
  instance.units = recorded_units(front, instance.units);
  overrides.apply(instance);
  require_valid(instance);
  questions.approximation =
      approximation.value_or(recorded_approximation(front).value_or(Approximation::expected));
  questions.each_count = recorded_each_count(front);
  questions.goals = recorded_goals(front);
  if (questions.goals.measure == TimeMeasure::on_time && !instance.parameters.deadline)
    questions.goals.measure = TimeMeasure::longest;
  problem = std::make_unique<Problem>(instance, questions.approximation);
  const EvaluateOptions options{questions.approximation, Backend::cpu};
  solutions = evaluate(instance, *problem, front.designs, options, gpu);
  for (std::size_t d = 0; d < solutions.size(); ++d)
    require_values(solutions[d], fmt::format("{}: designs[{}]", front.source, d));
  if (const std::vector<Design> by_count = designs_by_count(front, instance); !by_count.empty())
    questions.by_count = evaluate(instance, *problem, by_count, options, gpu);

  const std::optional<std::size_t> stated = recorded_recommendation(front);
  if (stated) {
    const Point before = point_of(front.values[*stated].value_or(Solution()));
    if (squared_distance(before, point_of(solutions[*stated])) <= 1e-24 * dot(before, before))
      recommended = stated;
  }
  take_findings(front, gpu);
}

void ScoredFront::take_findings(const FrontFile& front, const Gpu& gpu) {
  const auto scored = [&](const Solution& given, const std::string& place) {
    InputErrors errors;
    check_design(instance, given.design, place, errors, HubCount::any);
    errors.throw_if_any(front.source);
    Solution solution =
        evaluate_as_given(instance, *problem, given.design, {questions.approximation, Backend::cpu}, gpu);
    require_values(solution, front.source + ": " + place);
    return solution;
  };
  const Findings& findings = front.findings;
  if (findings.baseline) {
    questions.baseline = {recorded_baseline_name(front), scored(*findings.baseline, "baseline")};
    questions.horizon = recorded_horizon(front);
  }
  if (!recommended) return;
  for (std::size_t s = 0; findings.baseline && s < findings.steps.size(); ++s)
    questions.steps.push_back(
        {findings.steps[s].max_changes, scored(findings.steps[s].solution, fmt::format("steps[{}]", s))});
  // A changed limit may leave the values as they were, and yet rule a step out.
  if (std::ranges::any_of(questions.steps,
                          [](const Step& step) { return step.max_changes != 0 && !step.solution.feasible; }))
    questions.steps.clear();
  for (SiteAlternative other : findings.alternatives) {
    const std::string place = fmt::format("alternatives[{}]", questions.alternatives.size());
    if (std::ranges::count(solutions[*recommended].design.hubs, other.hub, &Hub::node) == 0)
      throw InputError(fmt::format("{}: {}.without: {} is no hub of the recommended design", front.source,
                                   place, other.hub));
    if (other.solution) other.solution = scored(*other.solution, place + ".design");
    questions.alternatives.push_back(std::move(other));
  }
  questions.evidence = findings.evidence;
}

void ScoredFront::compare_with(std::optional<Baseline> baseline, std::optional<double> horizon) {
  const auto hubs_in = [](const Baseline& today) {
    std::vector<int> hubs = hubs_of(today.solution.design);
    std::ranges::sort(hubs);
    return hubs;
  };
  const bool other_hubs =
      baseline && (!questions.baseline || hubs_in(*baseline) != hubs_in(*questions.baseline));
  const bool other_horizon = horizon && horizon != questions.horizon;
  if (baseline) questions.baseline = std::move(baseline);
  if (horizon) questions.horizon = horizon;
  check_horizon(questions.horizon, questions.baseline.has_value());
  if (other_hubs) questions.steps.clear();
  if (other_horizon || (other_hubs && questions.horizon)) recommended.reset();
}

ScoredFront::ScoredFront(Instance given, const Design& design, Approximation approximation, const Gpu& gpu)
    : instance(std::move(given)),
      problem(std::make_unique<Problem>(instance, approximation)),
      solutions{evaluate_as_given(instance, *problem, design, {approximation, Backend::cpu}, gpu)},
      questions{approximation} {
  require_values(solutions[0], "the network");
}

}  // namespace hubfront
