#include "sowing_kernels.cuh"

#include "engine/sowing/sow.hpp"
#include "errors.cuh"
#include "warp.cuh"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {
namespace {

struct SowingWork {
  ProblemView problem;
  MoveArrays arrays;
  SowingLimits limits;
  SeedLayout layout;
  Slice slice;
  const volatile int* stop_requested;
};

/// Whether the host has set its flag to end a batch. All threads of the block get the same answer.
struct BlockStopFlag {
  const volatile int* flag;

  HUBFRONT_KERNEL bool operator()() const {
    bool set = false;
    HUBFRONT_ON_DEVICE(set = __syncthreads_or(threadIdx.x == 0 && *flag != 0) != 0);
    return set;
  }
};

/// A block for each parent.
__global__ void __launch_bounds__(kLargestWorkgroup, 2) sow_seeds(const SowingWork work) {
  const ProblemView& problem = work.problem;
  const MoveArrays& arrays = work.arrays;
  const std::size_t index = blockIdx.x;
  const Sowing sowing = arrays.sowings[index];
  if (sowing.is_idle()) return;
  const Block workgroup = this_block();
  Gene* const genes = arrays.parents.genes + index * problem.nodes;
  Seed seed =
      place_seed(problem, work.layout, shared_memory(), arrays.seeds + index * work.layout.lasting_bytes);
  SowingState& state = seed;
  if (work.slice.begin == 0) {
    begin_sowing(workgroup, problem, work.limits, sowing, genes, arrays.donors + index * problem.nodes,
                 arrays.walks[index], seed);
  } else {
    state = arrays.paused_sowings[index];
    if (state.ended) return;
  }
  while (!seed.ended && (seed.steps_done < work.slice.end || work.slice.is_last)) {
    const bool over =
        seed.steps_done >= work.slice.end || sowing_is_over(sowing, seed, BlockStopFlag{work.stop_requested});
    take_step(workgroup, problem, work.limits, sowing, over, seed);
  }
  if (seed.ended) finish_sowing(workgroup, problem, sowing, seed, genes, arrays.walks[index]);
  __syncthreads();  // Every thread has read the old state.
  if (workgroup.rank() == 0) arrays.paused_sowings[index] = state;
}

}  // namespace

void enqueue_sowing(const ProblemView& problem, const MoveShape& shape, const MoveArrays& arrays,
                    const SowingLimits& limits, const Slice& slice, const volatile int* stop_requested,
                    int count, cudaStream_t stream) {
  const SowingWork work{problem, arrays,        limits, seed_layout(problem, shape.workgroup_size),
                        slice,   stop_requested};
  const LaunchShape by_parent{static_cast<unsigned>(count), static_cast<unsigned>(shape.workgroup_size),
                              work.layout.passing_bytes};
  check(launch(sow_seeds, by_parent, stream, work), "sowing seeds");
}

Kernels sowing_kernels() { return list_kernels(sow_seeds); }

std::size_t most_sowing_shared_bytes(const ProblemView& problem) {
  return seed_layout(problem, kLargestWorkgroup).passing_bytes;
}

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
