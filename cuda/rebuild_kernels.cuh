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
  std::size_t bytes;
};

/// The arena must be fresh.
RegionArrays lay_out_regions(const RegionBatch& batch, Arena& arena);

/// Runs `count` rebuilds from `first` on. Each has `scratch_bytes` of `scratch`. Throws BackendError.
void enqueue_rebuilds(const ProblemView& problem, const RegionArrays& arrays, std::size_t first,
                      std::size_t count, std::byte* scratch, std::size_t scratch_bytes, cudaStream_t stream);

Kernels rebuild_kernels();

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
