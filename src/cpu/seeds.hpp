// Sows one seed on one CPU thread. Like a walk, this is compiled with four lanes, and with eight for AVX2.
#pragma once

#include "engine/sowing/seed.hpp"
#include "evaluator/evaluator.hpp"

namespace hubfront::cpu {

/// The arguments of `sow` for one walk.
struct SowingTask {
  SowingLimits limits;
  const Sowing& sowing;
  const Gene* donor;
  const Seed& scratch;
  Gene* genes;
  Walk& walk;
  const StopRequest& stop_requested;
};

namespace four_lanes {
void run_task(const ProblemView& problem, const SowingTask& task);
}
namespace avx2_lanes {
void run_task(const ProblemView& problem, const SowingTask& task);
}

}  // namespace hubfront::cpu
