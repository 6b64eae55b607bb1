#include "archive_kernels.cuh"

#include "design_scores.cuh"
#include "errors.cuh"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {
namespace {

struct ArchiveWork {
  ProblemView problem;
  MoveShape shape;
  MoveArrays arrays;
  MoveReturn back;
};

/// Brings `inflows` from one allocation of the nodes to another with the same hubs. Each node that changes
/// hubs has its flow out grouped by the old slots and its flow in by the new ones. Over all such nodes, that
/// moves the flow between any two nodes exactly once at each end.
__device__ __forceinline__ void follow_migrants(const ProblemView& problem, const std::uint8_t* old_slots,
                                                const std::uint8_t* new_slots, Flow* inflows) {
  const int n = problem.nodes;
  const int p = problem.hubs;
  for (int first = 0; first < n; first += kWarpSize) {
    const int own = first + lane_index();
    unsigned migrants = __ballot_sync(kAllLanes, own < n && old_slots[own] != new_slots[own]);
    for (; migrants != 0; migrants &= migrants - 1) {
      const int node = first + __popc(~migrants & (migrants - 1));
      const int from = old_slots[node];
      const int to = new_slots[node];
      for (int j = lane_index(); j < n; j += kWarpSize) {
        const Flow sent = problem.flow[node * problem.flow_stride + j];
        const Flow received = problem.flow[j * problem.flow_stride + node];
        const int row = old_slots[j] * p;
        const int column = new_slots[j];
        add_flow(inflows + (row + from), -sent);
        add_flow(inflows + (row + to), sent);
        add_flow(inflows + (from * p + column), -received);
        add_flow(inflows + (to * p + column), received);
      }
    }
  }
}

/// A block of one warp for each walk. The flows between the hubs of each archived design follow from those of
/// the design before it, starting with the parent's, so no design needs the O(n²) pass.
__global__ void __launch_bounds__(kWarpSize) score_archives(const ArchiveWork work) {
  const ProblemView& problem = work.problem;
  const DesignArrays& arrays = work.arrays.parents;
  const std::size_t walk = blockIdx.x;
  const int n = problem.nodes;
  const int p = problem.hubs;
  const int lane = lane_index();
  const WalkResult result = work.arrays.results[walk];
  const std::size_t first =
      __shfl_sync(kAllLanes, lane == 0 ? atomicAdd(work.back.designs_packed, result.archived) : 0U, 0);
  if (lane == 0) work.back.reports[walk] = {result, static_cast<std::uint32_t>(first)};

  std::uint16_t* starts = arrays.starts + walk * (p + 1);
  std::uint8_t* old_slots = arrays.slots + walk * n;
  auto* new_slots = reinterpret_cast<std::uint8_t*>(shared_memory());
  for (std::size_t e = 0; e < result.archived; ++e) {
    const Gene* genes = work.arrays.archived_genes + (walk * work.shape.archive_capacity + e) * n;
    visit_genes(genes, n, [&](int q, Gene gene, int slot) {
      if (q >= n) return;
      work.back.archived_genes[(first + e) * n + q] = gene;
      new_slots[node_of(gene)] = static_cast<std::uint8_t>(slot);
      if (is_hub(gene)) starts[slot] = static_cast<std::uint16_t>(q);
    });
    __syncwarp();  // The design is indexed.
    if (has_hop_costs(problem)) follow_migrants(problem, old_slots, new_slots, arrays.inflows + walk * p * p);
    for (int slot = lane; slot < p; slot += kWarpSize)
      store_hub_score(problem, arrays, walk * p + slot, genes, starts + slot);
    __syncwarp();  // The hubs are scored, and the flows between them are known.
    const Score score = total_design(problem, arrays, walk);
    if (lane == 0) work.back.archived_scores[first + e] = score;
    std::uint8_t* const spare = old_slots;
    old_slots = new_slots;
    new_slots = spare;
  }
}

}  // namespace

void enqueue_archives(const ProblemView& problem, const MoveShape& shape, const MoveArrays& arrays,
                      const MoveReturn& back, int count, cudaStream_t stream) {
  const LaunchShape by_walk{static_cast<unsigned>(count), kWarpSize, static_cast<std::size_t>(problem.nodes)};
  check(launch(score_archives, by_walk, stream, ArchiveWork{problem, shape, arrays, back}),
        "scoring local archives");
}

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
