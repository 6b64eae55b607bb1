// Turns the parents of a batch into seeds, before their walks.
#pragma once

#include "move_arrays.cuh"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {

/// Rewrites the parents' genes and the focus of their walks, as `arrays.sowings` say. Throws BackendError.
void enqueue_sowing(const ProblemView& problem, const MoveShape& shape, const MoveArrays& arrays,
                    const SowingLimits& limits, const Slice& slice, const volatile int* stop_requested,
                    int count, cudaStream_t stream);

Kernels sowing_kernels();
/// The shared memory of a block with the largest workgroup.
std::size_t most_sowing_shared_bytes(const ProblemView& problem);

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
