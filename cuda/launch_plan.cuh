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
};

/// The most designs or parents that go through the kernels together.
std::size_t most_per_part(const ProblemView& problem, const Card& card);

/// How the sowings and the walks of a batch are run, with `count` parents in each launch.
struct MovePlan {
  int crew_size;  ///< The threads for each sowing.
  int walk_threads;
  int steps;  ///< The most exchanges of any sowing.
  int steps_per_launch;
  int rounds;  ///< The most of any walk.
  int rounds_per_launch;
};

MovePlan plan_moves(const ProblemView& problem, const Card& card, const MoveBatch& batch, std::size_t count);

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
