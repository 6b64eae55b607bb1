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

/// A row of genes, and the position of each of its hubs followed by the number of nodes.
struct Clusters {
  const Gene* genes;
  std::uint16_t* starts;

  /// The sum of cells[stride * j] over the nodes j of a hub.
  [[nodiscard]] __device__ __forceinline__ Flow sum(int slot, const Flow* cells, int stride) const {
    Flow total = 0;
    for (int q = starts[slot]; q < starts[slot + 1]; ++q) total += cells[stride * node_of(genes[q])];
    return total;
  }
};

/// Accounts in `inflows` for one node that changes hubs, with a lane for each hub. The node's flow out is
/// grouped by the old clusters and its flow in by the new ones. Over all migrants, that moves the flow
/// between any two nodes exactly once at each end.
__device__ __forceinline__ void migrate(const ProblemView& problem, const Clusters& before,
                                        const Clusters& after, int node, int from, int to, Flow* inflows) {
  const int p = problem.hubs;
  for (int l = lane_index(); l < p; l += kWarpSize) {
    const Flow sent = before.sum(l, problem.flow + node * problem.flow_stride, 1);
    inflows[l * p + from] -= sent;
    inflows[l * p + to] += sent;
  }
  __syncwarp();  // The flow out has moved.
  for (int k = lane_index(); k < p; k += kWarpSize) {
    const Flow received = after.sum(k, problem.flow + node, problem.flow_stride);
    inflows[from * p + k] -= received;
    inflows[to * p + k] += received;
  }
  __syncwarp();  // The flow in has moved.
}

/// Brings `slots` and `inflows` from one design to another with the same hubs.
__device__ __forceinline__ void follow_migrants(const ProblemView& problem, const Clusters& before,
                                                const Clusters& after, std::uint8_t* slots, Flow* inflows) {
  visit_genes(after.genes, problem.nodes, [&](int q, Gene gene, int slot) {
    const int node = node_of(gene);
    const int former = q < problem.nodes ? slots[node] : slot;
    if (former != slot) slots[node] = static_cast<std::uint8_t>(slot);
    for (unsigned left = __ballot_sync(kAllLanes, former != slot); left != 0; left &= left - 1) {
      const int lane = __popc(~left & (left - 1));
      migrate(problem, before, after, __shfl_sync(kAllLanes, node, lane),
              __shfl_sync(kAllLanes, former, lane), __shfl_sync(kAllLanes, slot, lane), inflows);
    }
  });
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

  Clusters before{arrays.genes + walk * n, arrays.starts + walk * (p + 1)};
  auto* spare_starts = reinterpret_cast<std::uint16_t*>(shared_memory());
  for (std::size_t e = 0; e < result.archived; ++e) {
    const Clusters design{work.arrays.archived_genes + (walk * work.shape.archive_capacity + e) * n,
                          spare_starts};
    visit_genes(design.genes, n, [&](int q, Gene gene, int slot) {
      if (q < n) work.back.archived_genes[(first + e) * n + q] = gene;
      if (is_hub(gene)) design.starts[slot] = static_cast<std::uint16_t>(q);
    });
    if (lane == 0) design.starts[p] = static_cast<std::uint16_t>(n);
    __syncwarp();  // The design's hubs are found.
    if (has_hop_costs(problem))
      follow_migrants(problem, before, design, arrays.slots + walk * n, arrays.inflows + walk * p * p);
    for (int slot = lane; slot < p; slot += kWarpSize)
      store_hub_score(problem, arrays, walk * p + slot, design.genes, design.starts + slot);
    __syncwarp();  // The hubs are scored.
    const Score score = total_design(problem, arrays, walk);
    if (lane == 0) work.back.archived_scores[first + e] = score;
    spare_starts = before.starts;
    before = design;
  }
}

}  // namespace

void enqueue_archives(const ProblemView& problem, const MoveShape& shape, const MoveArrays& arrays,
                      const MoveReturn& back, int count, cudaStream_t stream) {
  enqueue_hub_flows(problem, arrays.parents, count, stream);
  const LaunchShape by_walk{static_cast<unsigned>(count), kWarpSize,
                            sizeof(std::uint16_t) * (problem.hubs + 1)};
  check(launch(score_archives, by_walk, stream, ArchiveWork{problem, shape, arrays, back}),
        "scoring local archives");
}

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
