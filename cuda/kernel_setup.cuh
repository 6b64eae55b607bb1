// Makes the kernels ready on the current device, so that no search waits for that.
#pragma once

#include <launch.cuh>
#include <optional>

#include "engine/tables/view.hpp"
#include "launch_plan.cuh"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {

struct LoadedKernels {
  cudaError_t status;
  /// If the build has no machine code for the card: the architecture whose PTX the driver has compiled.
  std::optional<int> compiled_from;
};

/// Loads every kernel. The driver would otherwise load each at its first launch, and perhaps compile it then.
LoadedKernels load_kernels();

/// Asks for one split between shared memory and L1 cache in all kernels of a batch of moves, so that a
/// multiprocessor need not empty before it takes a kernel of another batch. The split leaves room for so many
/// walks on the card at once, or for as many as fit. Throws BackendError.
void set_carve_out(const ProblemView& problem, const Card& card, std::size_t walks);

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
