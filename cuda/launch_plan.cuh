// Cuts the work of a batch into launches that are short enough for any card.
//
// A card that drives a display has a watchdog, which kills a launch after about two seconds. The bounds here
// are for the worst input, so a usual launch is far shorter. No result depends on them.
#pragma once

#include <launch.cuh>

#include "evaluator/evaluator.hpp"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {

struct Card {
  int multiprocessors;
  double hertz;
  std::size_t shared_bytes;           ///< The most shared memory of a multiprocessor.
  std::size_t reserved_shared_bytes;  ///< What the driver takes of that for each block.
};

/// A multiprocessor holds so many warps that sow or walk.
inline constexpr int kResidentWarps = 16;
/// It holds at least so many that sweep or rebuild.
inline constexpr int kLeastResidentWarps = 8;
/// So many walks on a multiprocessor hardly slow each other.
inline constexpr int kUncrowdedWalks = 4;

/// The most designs or parents that go through the kernels together.
std::size_t most_per_part(const ProblemView& problem, const Card& card);

/// How the sowings and the walks of a batch are run, with `count` parents in each launch.
struct MovePlan {
  int workgroup_size;  ///< The threads for each sowing.
  int walk_threads;
  int steps;  ///< The most exchanges of any sowing.
  int steps_per_launch;
  int rounds;  ///< The most of any walk.
  int rounds_per_launch;
};

MovePlan plan_moves(const ProblemView& problem, const Card& card, const MoveBatch& batch, std::size_t count);

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
