#include "sowing_kernels.cuh"

#include "errors.cuh"
#include "kernels/sowing/sow.hpp"
#include "warp.cuh"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {
namespace {

struct SowingWork {
  ProblemView problem;
  MoveArrays arrays;
  Ground ground;
  std::size_t seed_bytes;
  StopFlag stop_requested;
};

/// A block of one warp for each parent. Asking for only one block at once keeps the compiler from spilling to
/// fit more.
__global__ void __launch_bounds__(kWarpSize, 1) sow_seeds(const SowingWork work) {
  const std::size_t index = blockIdx.x;
  const std::size_t row = index * work.problem.nodes;
  const MoveArrays& arrays = work.arrays;
  const Sowing sowing = arrays.sowings[index];
  Arena scratch(arrays.seeds + index * work.seed_bytes);
  sow(Warp{lane_index()}, work.problem, work.ground, sowing, arrays.donors + row,
      lay_out_seed(work.problem, scratch), arrays.parents.genes + row, arrays.walks[index],
      work.stop_requested);
}

}  // namespace

void enqueue_sowing(const ProblemView& problem, const MoveArrays& arrays, const Ground& ground,
                    const volatile int* stop_requested, int count, cudaStream_t stream) {
  const SowingWork work{problem, arrays, ground, seed_bytes(problem), {stop_requested}};
  const LaunchShape by_parent{static_cast<unsigned>(count), kWarpSize, 0};
  check(launch(sow_seeds, by_parent, stream, work), "sowing seeds");
}

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
