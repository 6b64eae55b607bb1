// Scores the local archives of finished walks exactly, and returns them to the host.
#pragma once

#include "move_kernels.cuh"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {

/// Fills `back` from what enqueue_parent_flows has left, `results` and `archived_genes`. Throws BackendError.
void enqueue_archives(const ProblemView& problem, const MoveShape& shape, const MoveArrays& arrays,
                      const MoveReturn& back, int count, cudaStream_t stream);

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
