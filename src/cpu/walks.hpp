// Runs one walk on one CPU thread, ranking a vector of moves at a time.
//
// walks.inc is compiled twice: with four lanes for any processor, and on x86-64 also with eight lanes for
// AVX2.
#pragma once

#include "evaluator/evaluator.hpp"

namespace hubfront::cpu {

/// The part of a batch that belongs to one walk.
struct WalkTask {
  const Walk& walk;
  const Gene* genes;
  const Move* moves;
  MoveDelta* move_deltas;
  std::size_t listed;
  Gene* archived_genes;
  int archive_capacity;
  const StopRequest& stop_requested;
};

/// Builds the tables of a parent, ranks the listed moves, and runs the walk. The parent's `hub_flows` must be
/// filled.
namespace four_lanes {
WalkResult run_task(const ProblemView& problem, const Parent& parent, const WalkTask& task);
}
namespace avx2_lanes {
WalkResult run_task(const ProblemView& problem, const Parent& parent, const WalkTask& task);
}

/// The same for a walk that is a sweep. It ranks one move at a time.
WalkResult run_sweep(const ProblemView& problem, const Parent& parent, const WalkTask& task);

}  // namespace hubfront::cpu
