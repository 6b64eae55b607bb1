#include "rebuild_kernels.cuh"

#include "engine/rebuild/run.hpp"
#include "errors.cuh"
#include "warp.cuh"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {
namespace {

/// One launch gives a rebuild at most this many evaluations. The simulator estimates up to half a second for
/// them, and a card that drives a display kills a launch after about two.
constexpr int kLaunchEvaluations = 1 << 17;

/// What a rebuild keeps between two launches. It stands at the start of its scratch memory.
struct PausedRebuild {
  Region region;
  float temperature;
  bool is_over;  ///< Whether it has run all its rounds or was stopped, and so has written its genes.
};

struct RebuildWork {
  ProblemView problem;
  RegionArrays arrays;
  std::size_t first;
  std::byte* scratch;
  std::size_t scratch_bytes;
  int first_round;
  int end_round;
};

__global__ void __launch_bounds__(kWarpSize, 1) rebuild_regions(const RebuildWork work) {
  const std::size_t index = work.first + blockIdx.x;
  const Rebuild rebuild = work.arrays.rebuilds[index];
  const Warp warp{lane_index()};
  Arena arena(work.scratch + blockIdx.x * work.scratch_bytes);
  auto* paused = arena.take<PausedRebuild>(1);
  if (work.first_round > 0 && paused->is_over) return;
  PausedRebuild state{lay_out_region(rebuild.genes, rebuild.hubs, arena), rebuild.temperature, false};
  if (work.first_round == 0) {
    read_region(warp, work.problem, rebuild, {work.arrays.genes, work.arrays.hubs, work.arrays.prices},
                state.region);
  } else {
    state = *paused;
  }
  warp.sync();  // Every lane has read the paused state.
  const int end = lane_min(work.end_round, rebuild.rounds);
  const int rounds = run_rounds(warp, work.problem, rebuild.cooling, work.first_round, end, state.region,
                                state.temperature, StopFlag{work.arrays.stop_requested});
  state.is_over = rounds < end || rounds == rebuild.rounds;
  if (state.is_over) write_region(warp, state.region, work.arrays.genes + rebuild.first_gene);
  if (lane_index() != 0) return;
  *paused = state;
  work.arrays.rounds[index] = rounds;
}

}  // namespace

RegionArrays lay_out_regions(const RegionBatch& batch, Arena& arena) {
  return {arena.take<int>(batch.rebuilds.size()),
          arena.take<Gene>(batch.genes.size()),
          arena.used(),
          arena.take<Rebuild>(batch.rebuilds.size()),
          arena.take<RegionHub>(batch.hubs.size()),
          arena.take<float>(batch.prices.size()),
          arena.take<int>(1),
          arena.take<int>(1),
          arena.used()};
}

std::size_t rebuild_scratch_bytes(std::span<const Rebuild> rebuilds) {
  Arena arena(nullptr);
  arena.take<PausedRebuild>(1);
  return arena.used() + region_bytes(rebuilds);
}

void enqueue_rebuilds(const ProblemView& problem, const RegionArrays& arrays,
                      std::span<const Rebuild> rebuilds, std::size_t first, std::byte* scratch,
                      std::size_t scratch_bytes, cudaStream_t stream) {
  int most_rounds = 1;
  int evaluations = 1;
  for (const Rebuild& rebuild : rebuilds) {
    most_rounds = std::max(most_rounds, rebuild.rounds);
    evaluations = std::max(evaluations, rebuild.evaluations_per_round);
  }
  const int step = std::max(kLaunchEvaluations / evaluations, 1);
  for (int round = 0; round < most_rounds; round += step) {
    check(launch(rebuild_regions, {static_cast<unsigned>(rebuilds.size()), kWarpSize, 0}, stream,
                 RebuildWork{problem, arrays, first, scratch, scratch_bytes, round, round + step}),
          "rebuilding regions");
  }
}

Kernels rebuild_kernels() { return list_kernels(rebuild_regions); }

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
