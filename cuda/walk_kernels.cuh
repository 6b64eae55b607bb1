// Builds the tables of parents and runs their walks, some rounds in each launch.
#pragma once

#include "move_arrays.cuh"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {

/// The memory that holds one walk between two launches, beside the node tables of its parent.
std::size_t paused_walk_bytes(const ProblemView& problem, const MoveShape& shape);

/// Fills the tables of the parents from what enqueue_parent_flows has left, and ranks the listed moves.
/// Throws BackendError.
void enqueue_building(const ProblemView& problem, const MoveShape& shape, const MoveArrays& arrays, int count,
                      cudaStream_t stream);

/// Takes the walks on from where they are. Each fills in its result and its archived genes when it ends.
/// Throws BackendError.
void enqueue_walks(const ProblemView& problem, const MoveShape& shape, const MoveArrays& arrays,
                   const Slice& slice, const volatile int* stop_requested, int count, cudaStream_t stream);

Kernels walk_kernels();
/// The shared memory of a walk with the largest local archive.
std::size_t most_walk_shared_bytes(const ProblemView& problem);

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
