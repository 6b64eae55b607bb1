// Runs one rebuild on one CPU thread. Like a walk, this is compiled with four lanes, and with eight for AVX2.
#pragma once

#include <cstddef>

#include "evaluator/evaluator.hpp"

namespace hubfront::cpu {

struct RebuildTask {
  const Rebuild& rebuild;
  RebuildArrays arrays;
  std::byte* memory;  ///< See region_bytes.
  const StopRequest& stop_requested;
};

namespace four_lanes {
int run_task(const ProblemView& problem, const RebuildTask& task);
}
namespace avx2_lanes {
int run_task(const ProblemView& problem, const RebuildTask& task);
}

}  // namespace hubfront::cpu
