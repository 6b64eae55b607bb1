#include "cli/commands.hpp"
#include "cli/saved_front.hpp"
#include "cli/study_command.hpp"
#include "cli/table_flags.hpp"
#include "model/flags.hpp"
#include "study/stress_results.hpp"

namespace hubfront::cli {
namespace {

class StressCommand final : public SavedFrontCommand {
 public:
  [[nodiscard]] Help help() const override {
    return {"stress", "Test the leading sets of hubs under more or less flow, other data, and outages",
            R"(  hubfront stress iran.json front.json -o stress
      less and more flow, the ends of any fuzzy data, and each hub out of action
  hubfront stress iran.json front.json --flow-scale 1.2,1.5 --flow peak.csv --sets 6 -o peak
      only these scenarios, for six sets of hubs
  mpirun -n 8 hubfront stress iran.json front.json -o stress
      the same runs, shared among eight processes)"};
  }

  Arguments arguments() override {
    Arguments choices = table_choice_arguments(import_);
    std::erase_if(choices,
                  [](const Argument& one) { return one.names == "--blank" || one.names == "--unreachable"; });
    return front_arguments() +
           Arguments{
               folder_argument(folder_),
               {"--sets", "N", "The most sets of hubs to test (default 4)", into(request_.sets)},
               {"--flow-scale", "LIST", "Scenarios with the flow multiplied by these factors",
                list_into(request_.flow_scales)},
               {flags::kFlow, "FILE", "A scenario with this table of flows, as `import` reads it; repeatable",
                append_to(flow_files_), Argument::repeated},
               {"--fuzzy-ends", "", "Two scenarios, with every fuzzy value at its low and at its high end",
                into(request_.fuzzy_ends), Argument::flag},
               {"--outages", "", "A scenario for each hub, in which it is out of action",
                into(request_.outages), Argument::flag},
               {"--evaluations", "N", "The budget of each run (default: by size)",
                into(request_.options.evaluations)},
               {"--time-limit", "SECONDS", "The same as a time", into(request_.options.time_limit)},
               {"--seed", "N", "The seed of each run (default 1)", into(request_.options.seed)},
               decimal_argument(import_.options.decimal)} +
           choices + hardware_arguments(request_.options);
  }

  int run(const Gpu& gpu) override {
    std::vector<std::filesystem::path> tables;
    for (const std::string& name : flow_files_) tables.push_back(TableSource(name).file);
    const Briefing briefing = load({}, gpu, tables);
    import_.options.text = text_options();
    for (const std::string& name : flow_files_) {
      import_.matrices[0].tables = {TableSource(name)};
      request_.flows.emplace_back(name, import_flows(import_, briefing.instance));
    }
    watch_runs(request_.options);
    const StressPlan plan(briefing, request_);
    return run_study(folder_, plan.jobs(), gpu,
                     [&](const Study& study) { return stress_results(plan, study).text; });
  }

 private:
  std::filesystem::path folder_;
  std::vector<std::string> flow_files_;
  ImportRequest import_;
  StressRequest request_;
};

}  // namespace

std::unique_ptr<Command> stress_command() { return std::make_unique<StressCommand>(); }

}  // namespace hubfront::cli
