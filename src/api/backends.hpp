// Chooses a back end.
#pragma once

#include <memory>

#include "evaluator/gpu.hpp"
#include "hubfront/solve.hpp"
#include "search/workload.hpp"

namespace hubfront {

inline constexpr int kMostThreads = 1024;

/// An estimate of the time that some work takes on so many threads.
double cpu_seconds(const Problem& problem, const Workload& workload, int threads);

/// Throws BackendError if CUDA was asked for and is unavailable. Backend::automatic takes a card only if that
/// is expected to be faster and agrees with the CPU on a sample, and otherwise says why not. A card that
/// fails later hands over to the CPU.
std::unique_ptr<Evaluator> open_evaluator(const Problem& problem, const EvaluateOptions& options,
                                          const Workload& workload, const Gpu& gpu);

/// An evaluator for a further problem of a run, on the back end that the run has at present.
std::unique_ptr<Evaluator> open_like(const Evaluator& first, const Problem& problem,
                                     const EvaluateOptions& options, const Gpu& gpu);

/// Reads auto, cpu or cuda. Throws InputError.
Backend parse_backend(const std::string& word);

/// Passes a message to the options' on_message, if there is one.
void tell(const EvaluateOptions& options, Severity severity, const std::string& text);

}  // namespace hubfront
