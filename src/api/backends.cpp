#include "api/backends.hpp"

#include <fmt/format.h>

#include "cpu/cpu_evaluator.hpp"
#include "evaluator/failover.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

// Estimates, not measurements: starting a device takes as long as a CPU needs for some millions of moves, and
// a call to it as long as for some thousands.
constexpr double kLeastWork = 5e6;
constexpr double kLeastWorkPerCall = 3e4;

}  // namespace

Backend parse_backend(const std::string& word) {
  if (word == "auto") return Backend::automatic;
  if (word == "cpu") return Backend::cpu;
  if (word == "cuda") return Backend::cuda;
  throw InputError(unknown_word("back end", word, {"auto", "cpu", "cuda"}));
}

void tell(const EvaluateOptions& options, const std::string& message) {
  if (options.on_message) options.on_message(message);
}

std::unique_ptr<Evaluator> open_evaluator(const Problem& problem, const EvaluateOptions& options,
                                          const Workload& workload, const Gpu& gpu) {
  if (options.threads < 0 || options.threads > kMostThreads) {
    throw InputError(
        fmt::format("threads: {} is not between 0 (all cores) and {}", options.threads, kMostThreads));
  }
  if (options.device < 0) throw InputError(fmt::format("device: {} is negative", options.device));
  if (options.backend == Backend::cpu) return make_cpu_evaluator(problem, options.threads);
  if (options.backend == Backend::cuda) return gpu.open(problem, options.device);

  if (!gpu.has_card()) return make_cpu_evaluator(problem, options.threads);
  std::string reason = gpu.absence();
  if (reason.empty() && (workload.total < kLeastWork || workload.per_call < kLeastWorkPerCall)) {
    reason = "this work is too small to gain from a GPU (--backend cuda uses it all the same)";
  }
  if (reason.empty()) {
    try {
      return std::make_unique<Failover>(gpu.open(problem, options.device), [&problem, options](
                                                                               const BackendError& error) {
        tell(options, fmt::format("warning: the GPU failed, so the CPU takes over, with the same result: {}",
                                  error.what()));
        return make_cpu_evaluator(problem, options.threads);
      });
    } catch (const BackendError& error) {
      reason = error.what();
    }
  }
  tell(options, "note: using the CPU: " + reason);
  return make_cpu_evaluator(problem, options.threads);
}

}  // namespace hubfront
