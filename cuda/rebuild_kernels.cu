#include "rebuild_kernels.cuh"

#include "engine/rebuild/run.hpp"
#include "errors.cuh"
#include "warp.cuh"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {
namespace {

struct RebuildWork {
  ProblemView problem;
  RegionArrays arrays;
  std::size_t first;
  std::byte* scratch;
  std::size_t scratch_bytes;
};

/// The search keeps a rebuild so short that it need not be stopped.
struct NeverStop {
  HUBFRONT_KERNEL bool operator()() const { return false; }
};

__global__ void __launch_bounds__(kWarpSize, 1) rebuild_regions(const RebuildWork work) {
  const std::size_t index = work.first + blockIdx.x;
  const Rebuild rebuild = work.arrays.rebuilds[index];
  Arena arena(work.scratch + blockIdx.x * work.scratch_bytes);
  const int rounds = run_rebuild(Warp{lane_index()}, work.problem, rebuild,
                                 {work.arrays.genes, work.arrays.hubs, work.arrays.prices},
                                 lay_out_region(rebuild.genes, rebuild.hubs, arena), NeverStop());
  if (lane_index() == 0) work.arrays.rounds[index] = rounds;
}

}  // namespace

RegionArrays lay_out_regions(const RegionBatch& batch, Arena& arena) {
  return {arena.take<int>(batch.rebuilds.size()),
          arena.take<Gene>(batch.genes.size()),
          arena.used(),
          arena.take<Rebuild>(batch.rebuilds.size()),
          arena.take<RegionHub>(batch.hubs.size()),
          arena.take<float>(batch.prices.size()),
          arena.used()};
}

void enqueue_rebuilds(const ProblemView& problem, const RegionArrays& arrays, std::size_t first,
                      std::size_t count, std::byte* scratch, std::size_t scratch_bytes, cudaStream_t stream) {
  check(launch(rebuild_regions, {static_cast<unsigned>(count), kWarpSize, 0}, stream,
               RebuildWork{problem, arrays, first, scratch, scratch_bytes}),
        "rebuilding regions");
}

Kernels rebuild_kernels() { return list_kernels(rebuild_regions); }

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
