// The O(n²) step before a batch of walks: the flows of each parent, summed hub by hub.
#pragma once

#include "move_arrays.cuh"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {

/// Fills Parent::hub_flows in each parent's tables, and `slots`, `starts` and `inflows` in `arrays.parents`.
/// Throws BackendError.
void enqueue_parent_flows(const ProblemView& problem, const MoveArrays& arrays, int count,
                          cudaStream_t stream);

Kernels parent_flow_kernels();

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
