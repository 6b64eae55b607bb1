#include "cli/saved_front.hpp"

#include <fmt/format.h>

#include "api/calls.hpp"
#include "cli/console.hpp"
#include "hubfront/error.hpp"
#include "io/output.hpp"
#include "model/keys.hpp"
#include "model/validate.hpp"
#include "report/summary.hpp"

namespace hubfront::cli {

Arguments SavedFrontCommand::front_arguments() {
  return Arguments{instance_argument(instance_file_),
                   {"FRONT", "FILE",
                    "A front, whose recorded hubs and parameters are used, or a table of names and hubs",
                    into(front_file_), Argument::required},
                   baseline_.argument(),
                   deadline_argument(deadline_),
                   {"--approximation", "NAME", "expected, uam or lam (default: the front's)",
                    [this](const std::string& word) { approximation_ = parse_approximation(word); }}} +
         loader_.arguments();
}

Briefing SavedFrontCommand::load(const std::vector<std::filesystem::path>& outputs, const Gpu& gpu) {
  check_outputs(outputs, given({instance_file_, front_file(), baseline_.file()}));
  const DesignFile file = load_design_file(TableSource(front_file_.string()), loader_.text);
  Questions questions{.approximation = approximation_.value_or(Approximation::expected),
                      .deadline = deadline_};
  std::optional<std::size_t> recommended;
  if (const auto* front = std::get_if<FrontFile>(&file)) {
    recommended = load_front(*front, questions, gpu);
  } else {
    load_table(file, questions, gpu);
  }
  questions.baseline = baseline_.load(instance_, *problem_, questions.approximation, loader_.text, gpu);
  Briefing briefing(instance_, *problem_, solutions_, recommended, std::move(questions));
  if (const auto warning = blocking_warning(briefing)) say(*warning);
  return briefing;
}

std::optional<std::size_t> SavedFrontCommand::load_front(const FrontFile& front, Questions& questions,
                                                         const Gpu& gpu) {
  if (front.designs.empty()) throw InputError(front.source + ": designs: there are none to show");
  if (!loader_.overrides.hubs) loader_.overrides.set_hubs(recorded_hubs(front));
  loader_.overrides.benchmark_defaults = recorded_benchmark_options(front);
  instance_ = loader_.load(instance_file_);
  check_front(front, instance_, loader_.text);
  if (const Parameters recorded = recorded_parameters(front).value_or(instance_.parameters);
      recorded != instance_.parameters) {
    say("note: using the parameters that " + front.source + " was made with");
    instance_.parameters = recorded;
  }
  instance_.units = recorded_units(front, instance_.units);
  loader_.overrides.apply(instance_);
  require_valid(instance_);
  if (!approximation_)
    questions.approximation = recorded_approximation(front).value_or(Approximation::expected);
  if (!deadline_) questions.deadline = recorded_deadline(front);
  questions.goals = recorded_goals(front);
  problem_ = std::make_unique<Problem>(instance_, questions.approximation);
  solutions_ = evaluate(instance_, *problem_, front.designs, {questions.approximation, Backend::cpu}, gpu);
  Problems problems;
  std::vector<Design> by_count;
  for (std::size_t d = 0; d < front.by_hub_count.size(); ++d) {
    const Design& design = front.by_hub_count[d];
    check_design(instance_, design, fmt::format("by_hub_count[{}]", d), problems, HubCount::any);
    if (!hub_count_fault(instance_, design.hubs.size())) by_count.push_back(design);
  }
  problems.throw_if_any(front.source);
  if (!by_count.empty())
    questions.by_count =
        evaluate(instance_, *problem_, by_count, {questions.approximation, Backend::cpu}, gpu);

  const std::optional<std::size_t> stated = recorded_recommendation(front);
  if (!stated) return std::nullopt;
  const Point before = point_of(front.objectives[*stated].value_or(Objectives()));
  const bool holds =
      squared_distance(before, point_of(solutions_[*stated].objectives)) <= 1e-24 * dot(before, before);
  return holds ? stated : std::nullopt;
}

void SavedFrontCommand::load_table(const DesignFile& table, const Questions& questions, const Gpu& gpu) {
  instance_ = loader_.load(instance_file_);
  problem_ = std::make_unique<Problem>(instance_, questions.approximation);
  solutions_ = {evaluate_as_given(instance_, *problem_, single_design(table, instance_, loader_.text),
                                  {questions.approximation, Backend::cpu}, gpu)};
}

}  // namespace hubfront::cli
