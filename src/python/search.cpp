// The search.
#include <cmath>

#include "api/calls.hpp"
#include "api/request.hpp"
#include "python/bridge.hpp"
#include "report/starting_designs.hpp"

namespace hubfront::python {
namespace {

/// Takes the progress as JSON.
using Watch = std::function<void(const std::string&)>;

/// Passes on the first batch, the one that spends the budget, and between them one for each tenth of a second
/// or twentieth of the budget. A batch can take less time than a call into Python.
class SparseProgress {
 public:
  explicit SparseProgress(const Watch& watch) : watch_(watch) {}

  void operator()(const Progress& now) {
    constexpr double kSeconds = 0.1;
    constexpr double kShare = 0.05;
    if (last_ && std::abs(now.seconds - last_->seconds) < kSeconds &&
        std::abs(now.done - last_->done) < kShare && (now.done < 1 || last_->done == 1))
      return;
    last_ = now;
    Json json{{"seconds", now.seconds},
              {"evaluations", now.evaluations},
              {"done", now.done},
              {"designs", now.designs}};
    json["best"] = now.best ? Json{now.best->cost, now.best->social, now.best->time} : Json();
    watch_(json.dump());
  }

 private:
  const Watch& watch_;
  std::optional<Progress> last_;
};

std::string solve_to_json(const Instance& instance, const std::string& settings, const GivenDesigns& initial,
                          const GivenDesigns* today, const Interrupt& interrupt,
                          const std::optional<Watch>& watch, const MessageHandler& tell) {
  const Json given = parse_json(settings, "options");
  SolveOptions options = solve_options(given, tell);
  options.interrupt = &interrupt.set;
  if (watch) options.on_progress = SparseProgress(*watch);
  const SearchProblem problem = problem_for(instance, options);
  options.initial = starting_designs(initial.file, instance, problem, {"", tell});
  const std::optional<Baseline> baseline = baseline_of(today, instance, problem, options.approximation, tell);
  OrderedJson notes = OrderedJson::object();
  if (baseline) {
    options.baseline = baseline->solution.design;
    notes["baseline_file"] = baseline->source;
  }
  return front_json(instance, solve(instance, problem, options, built_in_gpu()), notes);
}

std::string front_of_given(const Instance& instance, const GivenDesigns& given, const std::string& settings,
                           const MessageHandler& tell) {
  const SolveOptions options = solve_options(parse_json(settings, "options"), tell);
  const SearchProblem problem = problem_for(instance, options);
  return front_json(
      instance,
      front_of_designs(instance, problem, starting_designs(given.file, instance, problem, {"", tell}),
                       options, built_in_gpu()),
      OrderedJson::object());
}

}  // namespace

SolveOptions solve_options(const Json& given, const MessageHandler& tell) {
  SolveOptions options;
  static_cast<EvaluateOptions&>(options) = evaluate_options(given, tell);
  const auto take = [&](const char* key, auto& value) {
    if (given.contains(key)) given.at(key).get_to(value);
  };
  take("algorithm", options.algorithm);
  take("preset", options.preset);
  take("options", options.options);
  take("objectives", options.objectives);
  take("seed", options.seed);
  take("open", options.open);
  take("closed", options.closed);
  take("each_count", options.each_count);
  take("alternatives", options.alternatives);
  options.max_changes = optional_at<int>(given, "max_changes");
  options.horizon = optional_at<double>(given, "horizon");
  options.time_limit = optional_at<double>(given, "time_limit");
  options.evaluations = optional_at<std::uint64_t>(given, "evaluations");
  options.max_designs = optional_at<std::size_t>(given, "max_designs");
  return options;
}

void define_search(nb::module_& module) {
  nb::class_<Interrupt>(module, "Interrupt").def(nb::init<>()).def("set", [](Interrupt& interrupt) {
    interrupt.set = true;
  });
  module.def("front_of", &front_of_given, WithoutGil());
  module.def("solve", &solve_to_json, nb::arg(), nb::arg(), nb::arg(), nb::arg().none(), nb::arg(),
             nb::arg().none(), nb::arg(), WithoutGil());
}

}  // namespace hubfront::python
