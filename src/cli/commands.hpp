// The commands, each in a file of its own.
#pragma once

#include "cli/command.hpp"

namespace hubfront::cli {

std::unique_ptr<Command> solve_command();
std::unique_ptr<Command> evaluate_command();
std::unique_ptr<Command> import_command();
std::unique_ptr<Command> check_command();
std::unique_ptr<Command> report_command();
std::unique_ptr<Command> export_command();
std::unique_ptr<Command> example_command();
std::unique_ptr<Command> generate_command();
std::unique_ptr<Command> metrics_command();
std::unique_ptr<Command> compare_command();
std::unique_ptr<Command> stress_command();
std::unique_ptr<Command> sweep_command();
std::unique_ptr<Command> options_command();
std::unique_ptr<Command> info_command();
std::unique_ptr<Command> selftest_command();
std::unique_ptr<Command> bench_command();

}  // namespace hubfront::cli
