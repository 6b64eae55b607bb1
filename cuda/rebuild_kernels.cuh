// Rebuilds regions, with a warp for each; see engine/rebuild/rebuild.hpp.
#pragma once

#include <cstddef>

#include "engine/portable/arena.hpp"
#include "evaluator/evaluator.hpp"
#include "kernel_list.cuh"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {

/// The arrays of a RegionBatch in one block of memory, so that one copy takes them to the device. The results
/// come first.
struct RegionArrays {
  int* rounds;
  Gene* genes;
  std::size_t result_bytes;
  Rebuild* rebuilds;
  RegionHub* hubs;
  float* prices;
  int* stop_requested;  ///< The kernels end their rebuilds early once this word is not 0.
  int* stop_value;      ///< It holds 1, which the host copies to that word.
  std::size_t bytes;
};

/// The arena must be fresh.
RegionArrays lay_out_regions(const RegionBatch& batch, Arena& arena);

/// The scratch memory that the largest of some rebuilds takes.
std::size_t rebuild_scratch_bytes(std::span<const Rebuild> rebuilds);

/// Runs these rebuilds, which stand in the arrays from `first` on, in short launches. Each has
/// `scratch_bytes` of `scratch`. Throws BackendError.
void enqueue_rebuilds(const ProblemView& problem, const RegionArrays& arrays,
                      std::span<const Rebuild> rebuilds, std::size_t first, std::byte* scratch,
                      std::size_t scratch_bytes, cudaStream_t stream);

Kernels rebuild_kernels();

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
