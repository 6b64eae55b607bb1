// The main function of a benchmark program.
#pragma once

#include <iostream>
#include <string>
#include <vector>

namespace hubfront::bench {

/// Calls `run` with the arguments, and turns an exception into a message and an exit status.
inline int run_program(int argc, char** argv, void (*run)(const std::vector<std::string>&)) try {
  run({argv + 1, argv + argc});
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}

}  // namespace hubfront::bench
