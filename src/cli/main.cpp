#include "cli/command.hpp"

int main(int argc, char** argv) { return hubfront::cli::run_program(argc, argv, hubfront::built_in_gpu()); }
