#include <fmt/format.h>

#include "api/calls.hpp"
#include "cli/commands.hpp"
#include "cli/common.hpp"
#include "cli/console.hpp"
#include "cli/planner_flags.hpp"
#include "hubfront/error.hpp"
#include "import/design_file.hpp"
#include "io/migration.hpp"
#include "io/output.hpp"
#include "model/rules.hpp"
#include "report/summary.hpp"

namespace hubfront::cli {
namespace {

class Evaluate final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"evaluate", "Score and explain given designs",
            R"(  hubfront evaluate iran.json front.json
      the objectives of each design, and the limits that it breaks
  hubfront evaluate iran.json front.json --design 3
      one design in full: the parts of its cost, each hub's load, wait and blocking, and the slowest trip
  hubfront evaluate iran.json today.csv
      today's network, from a table of each place's name and hub, and perhaps its tour and stop
  hubfront evaluate iran.json front.json --approximation uam -o upper.json
      the same designs under the upper approximation of the fuzzy data)"};
  }

  Arguments arguments() override {
    return Arguments{instance_argument(instance_file_),
                     {"FRONT", "FILE",
                      "A front, a VRPLIB solution, or one network as a table with the columns name and hub",
                      into(designs_file_), Argument::required},
                     {"-o,--output", "OUT.json", "Write all the designs with their objectives and details",
                      into(output_)},
                     {"--design", "N", "Explain this design in full (0-based)", into(design_)},
                     deadline_argument(loader_.overrides),
                     loader_.flow_scale_argument()} +
           loader_.arguments() + backend_arguments(options_);
  }

  int run(const Gpu& gpu) override {
    const TableSource source(designs_file_.string());
    check_outputs(given({output_}), {instance_file_, source.file});
    loader_.expect({source.file});
    const DesignFile file = load_design_file(source, loader_.text);
    const auto* front = std::get_if<FrontFile>(&file);
    if (front != nullptr) {
      // The front says how its benchmark file was read. The discount comes from the instance and the flags.
      loader_.overrides.benchmark_defaults = recorded_benchmark_options(*front);
      loader_.overrides.benchmark_defaults.discount_given = false;
    }
    Instance instance = loader_.load(instance_file_);
    if (front != nullptr) keep_old_defaults(*front, instance);
    const Problem problem(instance, options_.approximation);
    const std::vector<Solution> solutions = score(file, instance, problem, gpu);
    if (design_ && *design_ >= solutions.size()) {
      throw InputError(fmt::format("--design: there is no design {}; {} has {}", *design_, shown(source.file),
                                   solutions.size()));
    }

    if (!output_.empty()) {
      std::vector<Explanation> explanations;
      explanations.reserve(solutions.size());
      for (const Solution& solution : solutions) explanations.push_back(explain(problem, solution.design));
      write_file(output_, evaluation_json(instance, options_.approximation, solutions, explanations));
    }
    if (solutions.empty()) {
      print_summary(instance_line(instance) + "\n0 designs\n", given({output_}));
      return kDone;
    }
    const Briefing briefing(instance, problem, solutions, {}, {.approximation = options_.approximation});
    print_summary(evaluation_summary(briefing, design_), given({output_}));
    return kDone;
  }

 private:
  /// A front of version 1 was found under other defaults. They hold for it, unless a flag replaces them.
  void keep_old_defaults(const FrontFile& front, Instance& instance) const {
    const std::optional<Parameters> recorded = recorded_parameters(front);
    if (!recorded || !is_version_1(front.header)) return;
    Parameters& parameters = instance.parameters;
    const Parameters before = parameters;
    parameters.rules = recorded->rules;
    if (parameters.max_blocking == Parameters().max_blocking)
      parameters.max_blocking = recorded->max_blocking;
    loader_.overrides.apply(instance);
    if (parameters == before) return;
    say(Severity::note, fmt::format("{} is from release 0.2.0 or earlier, so it is scored with rules={} and "
                                    "max_blocking={}; --set gives others",
                                    front.source, find_key(parameter_keys(), "rules")->text(parameters),
                                    parameters.max_blocking.value_or(1)));
  }

  [[nodiscard]] std::vector<Solution> score(const DesignFile& file, const Instance& instance,
                                            const Problem& problem, const Gpu& gpu) const {
    const auto* front = std::get_if<FrontFile>(&file);
    if (front == nullptr)
      return {
          evaluate_as_given(instance, problem, single_design(file, instance, loader_.text), options_, gpu)};
    check_front(*front, instance, loader_.text);
    if (!score_alike(recorded_parameters(*front).value_or(instance.parameters), instance.parameters) ||
        recorded_approximation(*front).value_or(options_.approximation) != options_.approximation) {
      say(Severity::note,
          fmt::format("{} was made with other parameters or another approximation (see its \"run\"), "
                      "so the values may differ from its own",
                      front->source));
    }
    return evaluate(instance, problem, front->designs, options_, gpu);
  }

  std::filesystem::path instance_file_;
  std::filesystem::path designs_file_;
  std::filesystem::path output_;
  std::optional<std::size_t> design_;
  Loader loader_;
  EvaluateOptions options_;
};

}  // namespace

std::unique_ptr<Command> evaluate_command() { return std::make_unique<Evaluate>(); }

}  // namespace hubfront::cli
