#include "cli/commands.hpp"

namespace hubfront::cli {

std::vector<std::unique_ptr<Command>> all_commands() {
  std::vector<std::unique_ptr<Command>> commands;
  for (const auto make :
       {solve_command, evaluate_command, import_command, check_command, report_command, export_command,
        stress_command, example_command, generate_command, metrics_command, compare_command, sweep_command,
        options_command, info_command, selftest_command, bench_command}) {
    commands.push_back(make());
  }
  return commands;
}

}  // namespace hubfront::cli
