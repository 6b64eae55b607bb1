#include "archive_kernels.cuh"

#include "design_scores.cuh"
#include "errors.cuh"
#include "warp.cuh"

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
  const int p = problem.most_hubs;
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

/// The designs of one walk's local archive.
struct Archived {
  std::size_t walk;
  std::size_t first;  ///< In the arrays of the batch.
  int count;
  DesignSize size;  ///< Of each of them.
};

/// Finds the hubs of all the designs, and then scores them with a lane for each hub of each design.
__device__ __forceinline__ void score_archived_hubs(const ProblemView& problem, const MoveArrays& arrays,
                                                    const Archived& designs) {
  const int n = problem.nodes;
  const int p = problem.most_hubs;
  const int hubs = designs.size.hubs;
  const Gene* genes = arrays.archived_genes + designs.first * n;
  std::uint16_t* starts = arrays.archived_starts + designs.first * (p + 1);
  for (int e = 0; e < designs.count; ++e) {
    visit_genes(genes + e * n, n, [&](int q, Gene gene, int slot) {
      if (is_hub(gene)) starts[e * (p + 1) + slot] = static_cast<std::uint16_t>(q);
    });
    if (lane_index() == 0) starts[e * (p + 1) + hubs] = static_cast<std::uint16_t>(designs.size.genes);
  }
  __syncwarp();  // The hubs are found.
  for (int hub = lane_index(); hub < designs.count * hubs; hub += kWarpSize) {
    const int e = hub / hubs;
    const int place = e * p + hub % hubs;
    store_hub_score(problem, arrays.archived_hubs, designs.first * p + place, genes + e * n,
                    starts + place + e);
  }
}

/// Finds what each hub adds to the score of its design. The flows between the hubs of each design follow from
/// those of the design before it, starting with the parent's, so no design needs the O(n²) pass.
__device__ __forceinline__ void find_shares(const ProblemView& problem, const MoveArrays& arrays,
                                            const Archived& designs) {
  const int n = problem.nodes;
  const int p = problem.most_hubs;
  Flow* inflows = arrays.parents.inflows + designs.walk * p * p;
  std::uint8_t* old_slots = arrays.parents.slots + designs.walk * n;
  auto* new_slots = reinterpret_cast<std::uint8_t*>(shared_memory());
  clear_slots(problem, new_slots);
  for (std::size_t design = designs.first; design < designs.first + designs.count; ++design) {
    if (has_hop_costs(problem)) {
      visit_genes(arrays.archived_genes + design * n, n, [&](int /*position*/, Gene gene, int slot) {
        new_slots[node_of(gene)] = static_cast<std::uint8_t>(slot);
      });
      __syncwarp();  // The design has its slots, and the flows of the one before it are read.
      follow_migrants(problem, old_slots, new_slots, inflows);
      std::uint8_t* const spare = old_slots;
      old_slots = new_slots;
      new_slots = spare;
    }
    __syncwarp();  // The hubs are scored, and the flows between them are known.
    for (int slot = lane_index(); slot < designs.size.hubs; slot += kWarpSize)
      arrays.archived_shares[design * p + slot] =
          share_of(problem, arrays.archived_hubs, design, designs.size.hubs, slot, inflows);
  }
  __syncwarp();  // The shares are complete.
}

/// A block of one warp for each walk.
__global__ void __launch_bounds__(kWarpSize) score_archives(const ArchiveWork work) {
  const ProblemView& problem = work.problem;
  const std::size_t walk = blockIdx.x;
  const WalkResult result = work.arrays.results[walk];
  const Archived designs{walk, walk * work.shape.archive_capacity, static_cast<int>(result.archived),
                         work.arrays.parents.sizes[walk]};
  score_archived_hubs(problem, work.arrays, designs);
  find_shares(problem, work.arrays, designs);

  const int lane = lane_index();
  const std::size_t packed =
      __shfl_sync(kAllLanes, lane == 0 ? atomicAdd(work.back.designs_packed, result.archived) : 0U, 0);
  if (lane == 0) work.back.reports[walk] = {result, static_cast<std::uint32_t>(packed)};
  for (int e = lane; e < designs.count; e += kWarpSize) {
    const HubShare* shares = work.arrays.archived_shares + (designs.first + e) * problem.most_hubs;
    Totals totals;
    for (int slot = 0; slot < designs.size.hubs; ++slot) totals.add(shares[slot]);
    work.back.archived_scores[packed + e] = totals.score(problem);
  }
  const Gene* genes = work.arrays.archived_genes + designs.first * problem.nodes;
  Gene* packed_genes = work.back.archived_genes + packed * problem.nodes;
  for (int q = lane; q < designs.count * problem.nodes; q += kWarpSize) packed_genes[q] = genes[q];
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
