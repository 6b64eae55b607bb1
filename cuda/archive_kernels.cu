#include "archive_kernels.cuh"

#include "design_scores.cuh"
#include "engine/score/gene_starts.hpp"
#include "errors.cuh"
#include "warp.cuh"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {
namespace {

constexpr int kArchiveThreads = kArchivedAtOnce * kWarpSize;

struct ArchiveWork {
  ProblemView problem;
  MoveShape shape;
  MoveArrays arrays;
  MoveReturn back;
  std::size_t list_bytes;
};

/// Brings `inflows` from one allocation of the nodes to another with the same hubs. Each node that changes
/// hubs has its flow out grouped by the old slots and its flow in by the new ones. Over all such nodes, that
/// moves the flow between any two nodes exactly once at each end. The warps take turns with those nodes.
__device__ __forceinline__ void follow_migrants(const ProblemView& problem, const std::uint8_t* old_slots,
                                                const std::uint8_t* new_slots, Flow* inflows) {
  constexpr int kAtOnce = 4;  // The reads of so many columns overlap.
  const int n = problem.nodes;
  const int p = problem.most_hubs;
  int turn = 0;
  for (int first = 0; first < n; first += kWarpSize) {
    const int own = first + lane_index();
    unsigned migrants = __ballot_sync(kAllLanes, own < n && old_slots[own] != new_slots[own]);
    for (; migrants != 0; migrants &= migrants - 1) {
      if (turn++ % kArchivedAtOnce != warp_index()) continue;
      const int node = first + lowest_bit(migrants);
      const int from = old_slots[node];
      const int to = new_slots[node];
      for (int start = lane_index(); start < n; start += kAtOnce * kWarpSize) {
        Flow sent[kAtOnce];
        Flow received[kAtOnce];
        for (int k = 0; k < kAtOnce; ++k) {
          const int j = lane_min(start + k * kWarpSize, n - 1);
          sent[k] = problem.flows(node, j);
          received[k] = problem.flows(j, node);
        }
        HUBFRONT_UNROLL
        for (int k = 0; k < kAtOnce; ++k) {
          const int j = start + k * kWarpSize;
          if (j >= n) break;
          const int row = old_slots[j] * p;
          const int column = new_slots[j];
          add_flow(inflows + (row + from), -sent[k]);
          add_flow(inflows + (row + to), sent[k]);
          add_flow(inflows + (from * p + column), -received[k]);
          add_flow(inflows + (to * p + column), received[k]);
        }
      }
    }
  }
}

/// The designs of one walk's local archive.
struct Archived {
  std::size_t walk;
  std::size_t first;  ///< The index of its first design in the arrays of the batch.
  int count;
  DesignSize size;  ///< The size that all its designs have.
};

/// What a block knows of the routes of one design.
struct RouteList {
  RouteScore* scores;
  int* starts;  ///< The position of each route in the genes.
  int* slots;   ///< The slot of each route's hub.
  /// For each hub its gene, and the index of its first route. The number of routes follows those.
  Gene* hubs;
  int* first_routes;
};

HUBFRONT_KERNEL RouteList lay_out_routes(const ProblemView& problem, Arena& arena) {
  return {arena.take<RouteScore>(problem.nodes), arena.take<int>(problem.nodes),
          arena.take<int>(problem.nodes), arena.take<int>(problem.most_hubs),
          arena.take<int>(problem.most_hubs + 1)};
}

/// A warp lists the routes of a design, and scores them with a lane for each.
__device__ __forceinline__ void score_routes(const ProblemView& problem, const Gene* genes, DesignSize size,
                                             const RouteList& list) {
  const Warp warp{lane_index()};
  const int routes = for_each_start(
      warp, genes, size.genes,
      [&](const GeneStart& hub) {
        list.hubs[hub.slot] = genes[hub.position];
        list.first_routes[hub.slot] = hub.route;
      },
      [&](const GeneStart& start) {
        list.starts[start.route] = start.position;
        list.slots[start.route] = start.slot;
      });
  if (warp.lane == 0) list.first_routes[size.hubs] = routes;
  __syncwarp();  // The routes are listed.
  for (int route = warp.lane; route < routes; route += kWarpSize) {
    const int start = list.starts[route];
    list.scores[route] = score_route(problem, node_of(list.hubs[list.slots[route]]),
                                     route_length(genes, start, size.genes), ListedStops{genes + start});
  }
}

/// Takes a design for each warp at a time. Once their routes are scored, a thread for each hub adds those up.
__device__ __forceinline__ void score_archived_hubs(const ArchiveWork& work, const Archived& designs) {
  const ProblemView& problem = work.problem;
  const MoveArrays& arrays = work.arrays;
  const auto list_of = [&](int warp) {
    Arena arena(arrays.route_lists + (designs.walk * kArchivedAtOnce + warp) * work.list_bytes);
    return lay_out_routes(problem, arena);
  };
  const int hubs = designs.size.hubs;
  for (int first = 0; first < designs.count; first += kArchivedAtOnce) {
    const int count = lane_min(designs.count - first, kArchivedAtOnce);
    const std::size_t design = designs.first + first;
    if (warp_index() < count) {
      score_routes(problem, arrays.archived_genes + (design + warp_index()) * problem.nodes, designs.size,
                   list_of(warp_index()));
    }
    __syncthreads();  // The routes are scored.
    for (int task = static_cast<int>(threadIdx.x); task < count * hubs; task += kArchiveThreads) {
      const RouteList list = list_of(task / hubs);
      const int slot = task % hubs;
      const int end = list.first_routes[slot + 1];
      HubScore hub = bare_hub(problem, list.hubs[slot]);
      HUBFRONT_OVERLAP_READS
      for (int route = list.first_routes[slot]; route < end; ++route) add_route(hub, list.scores[route]);
      store_hub_score(problem, arrays.archived_hubs, (design + task / hubs) * problem.most_hubs + slot,
                      list.hubs[slot], hub);
    }
    __syncthreads();  // The hubs are scored, and the lists are free.
  }
}

/// Finds what each hub adds to the score of its design. The flows between the hubs of each design follow from
/// those of the design before it, starting with the parent's, so no design needs the O(n²) pass. While the
/// first warp works out the shares of one design, the last finds the slots of the next.
__device__ __forceinline__ void find_shares(const ProblemView& problem, const MoveArrays& arrays,
                                            const Archived& designs) {
  const int n = problem.nodes;
  const int p = problem.most_hubs;
  Flow* inflows = arrays.parents.inflows + designs.walk * p * p;
  auto* old_slots = reinterpret_cast<std::uint8_t*>(shared_memory());
  std::uint8_t* new_slots = old_slots + n;
  for (int node = static_cast<int>(threadIdx.x); node < n; node += kArchiveThreads)
    old_slots[node] = new_slots[node] = arrays.parents.slots[designs.walk * n + node];
  __syncthreads();  // Every node has its slot in the parent.
  for (int e = 0; e <= designs.count; ++e) {
    const std::size_t design = designs.first + e;
    const bool follows = e < designs.count && sums_hop_flows(problem);
    if (follows && warp_index() == kArchivedAtOnce - 1) {
      visit_genes(arrays.archived_genes + design * n, n, [&](int /*position*/, Gene gene, int slot) {
        new_slots[node_of(gene)] = static_cast<std::uint8_t>(slot);
      });
    }
    for (int slot = static_cast<int>(threadIdx.x); e > 0 && slot < designs.size.hubs; slot += kArchiveThreads)
      arrays.archived_shares[(design - 1) * p + slot] =
          share_of(problem, arrays.archived_hubs, design - 1, designs.size.hubs, slot, inflows);
    __syncthreads();  // The design has its slots, and the one before it has its shares.
    if (follows) follow_migrants(problem, old_slots, new_slots, inflows);
    std::uint8_t* const spare = old_slots;
    old_slots = new_slots;
    new_slots = spare;
    __syncthreads();  // The flows between its hubs are known.
  }
}

/// A block for each walk.
__global__ void __launch_bounds__(kArchiveThreads, kArchiveBlocks) score_archives(const ArchiveWork work) {
  assume_tables(work.problem, false);
  const ProblemView& problem = work.problem;
  const std::size_t walk = blockIdx.x;
  const WalkResult result = work.arrays.results[walk];
  const Archived designs{walk, walk * work.shape.archive_capacity, static_cast<int>(result.archived),
                         work.arrays.parents.sizes[walk]};
  const int thread = static_cast<int>(threadIdx.x);
  if (thread == 0) work.arrays.first_packed[walk] = atomicAdd(work.back.designs_packed, result.archived);
  score_archived_hubs(work, designs);
  find_shares(problem, work.arrays, designs);

  const std::size_t packed = work.arrays.first_packed[walk];
  if (thread == 0) work.back.reports[walk] = {result, static_cast<std::uint32_t>(packed)};
  const auto report = [&](int e, const TripSums& trips) {
    const HubShare* shares = work.arrays.archived_shares + (designs.first + e) * problem.most_hubs;
    Totals totals;
    for (int slot = 0; slot < designs.size.hubs; ++slot) totals.add(shares[slot]);
    work.back.archived_scores[packed + e] = totals.score(problem, trips);
  };
  // A design takes a thread, or a whole warp if its trips are to be summed.
  const int threads = times_each_node(problem) ? kWarpSize : 1;
  for (int e = thread / threads; e < designs.count; e += kArchiveThreads / threads) {
    const std::size_t design = designs.first + e;
    const TripSums trips =
        trip_sums_of(problem, work.arrays.archived_hubs, design,
                     work.arrays.archived_genes + design * problem.nodes, designs.size.genes);
    if (thread % threads == 0) report(e, trips);
  }
  const Gene* __restrict__ genes = work.arrays.archived_genes + designs.first * problem.nodes;
  Gene* __restrict__ packed_genes = work.back.archived_genes + packed * problem.nodes;
  HUBFRONT_OVERLAP_READS
  for (int q = thread; q < designs.count * problem.nodes; q += kArchiveThreads) packed_genes[q] = genes[q];
}

}  // namespace

std::size_t route_list_bytes(const ProblemView& problem) {
  Arena arena(nullptr);
  lay_out_routes(problem, arena);
  return arena.used();
}

void enqueue_archives(const ProblemView& problem, const MoveShape& shape, const MoveArrays& arrays,
                      const MoveReturn& back, int count, cudaStream_t stream) {
  const LaunchShape by_walk{static_cast<unsigned>(count), kArchiveThreads, archive_shared_bytes(problem)};
  check(launch(score_archives, by_walk, stream,
               ArchiveWork{problem, shape, arrays, back, route_list_bytes(problem)}),
        "scoring local archives");
}

Kernels archive_kernels() { return list_kernels(score_archives); }

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
