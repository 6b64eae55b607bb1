#include "cli/planner_flags.hpp"

#include "api/calls.hpp"
#include "hubfront/error.hpp"
#include "import/design_file.hpp"
#include "model/flags.hpp"

namespace hubfront::cli {

Argument deadline_argument(Overrides& overrides) {
  return {"--deadline", "TIME",
          "Show the share of the flow that arrives within this time; short for --set deadline=TIME",
          [&overrides](const std::string& text) {
            if (const auto fault = range_fault(to_number(text), 0, kMaxValue)) throw InputError(*fault);
            overrides.settings.push_back("deadline=" + text);
          }};
}

Argument horizon_argument(std::optional<double>& horizon) {
  return {flags::kHorizon, "PERIODS",
          "Choose designs as if opening_cost and closing_cost were spread over this many of the periods that "
          "the costs are for",
          into(horizon)};
}

Argument BaselineFlag::argument() {
  return {flags::kBaseline, "FILE", "Today's network to compare with: a table of names and hubs, or a front",
          [this](const std::string& text) {
            if (text.empty()) throw InputError("the file name is empty");
            source_.emplace(text);
          }};
}

std::optional<Baseline> BaselineFlag::load(const Instance& instance, const Problem& problem,
                                           Approximation approximation, const TextOptions& text,
                                           const Gpu& gpu) const {
  if (!source_) return std::nullopt;
  const Design design = single_design(load_design_file(*source_, text), instance, text);
  const Solution today = evaluate_as_given(instance, problem, design, {approximation, Backend::cpu}, gpu);
  require_values(today, shown(source_->file));
  return Baseline{shown(source_->file.filename()), today};
}

}  // namespace hubfront::cli
