// Chooses a back end.
#pragma once

#include <memory>

#include "evaluator/gpu.hpp"
#include "hubfront/solve.hpp"

namespace hubfront {

/// What the evaluator will be asked to do, counted in moves.
struct Workload {
  double per_call;
  double total;
};

inline constexpr int kMostThreads = 1024;

/// Throws BackendError if CUDA was asked for and is unavailable. Under Backend::automatic it says why it
/// takes the CPU, and a GPU that fails later hands over to the CPU.
std::unique_ptr<Evaluator> open_evaluator(const Problem& problem, const EvaluateOptions& options,
                                          const Workload& workload, const Gpu& gpu);

/// Reads auto, cpu or cuda. Throws InputError.
Backend parse_backend(const std::string& word);

/// Passes a line to the options' on_message, if there is one.
void tell(const EvaluateOptions& options, const std::string& message);

}  // namespace hubfront
