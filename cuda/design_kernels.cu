#include "design_kernels.cuh"

#include "design_scores.cuh"
#include "errors.cuh"
#include "warp.cuh"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {
namespace {

constexpr int kDesignsPerBlock = 8;
constexpr int kBlockThreads = kDesignsPerBlock * kWarpSize;
constexpr int kTile = kWarpSize;
constexpr int kColumnStride = kTile + 1;  // The spare cell spreads the hubs over the banks of shared memory.
constexpr std::size_t kTileBytes = sizeof(Flow) * kTile * kTile;
constexpr std::size_t kSharedLimit = 48 << 10;  // What every card grants a block without being asked.

struct DesignWork {
  ProblemView problem;
  DesignArrays arrays;
  int count;
  bool columns_shared;
};

std::size_t column_bytes(const ProblemView& problem) {
  return sizeof(Flow) * kDesignsPerBlock * problem.most_hubs * kColumnStride;
}
bool columns_fit(const ProblemView& problem) { return kTileBytes + column_bytes(problem) <= kSharedLimit; }

__device__ __forceinline__ std::size_t design_of_warp() {
  return blockIdx.x * kDesignsPerBlock + warp_index();
}

/// A warp for each design: finds its hubs by votes, and each node's hub by counting them. It also clears
/// the flows between the hubs.
__global__ void __launch_bounds__(kBlockThreads) index_designs(const DesignWork work) {
  const std::size_t design = design_of_warp();
  if (design >= static_cast<std::size_t>(work.count)) return;
  const int n = work.problem.nodes;
  const int p = work.problem.most_hubs;
  const int lane = lane_index();
  int* starts = work.arrays.clusters.starts + design * (p + 1);
  std::uint8_t* slots = work.arrays.clusters.slots + design * n;
  clear_slots(work.problem, slots);
  const DesignSize size =
      visit_genes(work.arrays.clusters.genes + design * n, n, [&](int q, Gene gene, int slot) {
        slots[node_of(gene)] = static_cast<std::uint8_t>(slot);
        if (is_hub(gene)) starts[slot] = q;
      });
  if (lane == 0) {
    starts[size.hubs] = size.genes;
    work.arrays.clusters.sizes[design] = size;
  }
  for (int cell = lane; cell < p * p; cell += kWarpSize)
    work.arrays.clusters.inflows[design * p * p + cell] = 0;
}

/// The block copies a tile of the flow matrix to shared memory, a row to a warp at a time.
__device__ __forceinline__ void copy_tile(const ProblemView& problem, int first_row, int first_column,
                                          Flow* tile) {
  const int j = first_column + lane_index();
  for (int row = warp_index(); row < kTile; row += kDesignsPerBlock) {
    const int i = first_row + row;
    tile[row * kTile + lane_index()] = i < problem.nodes && j < problem.nodes ? problem.flows.row(i)[j] : 0;
  }
}

/// A warp for each design, and eight designs share each tile. Within a strip of 32 columns a lane sums its
/// column by the hub of the row; then it takes a hub of origin and sums the strip by the hub of the column.
/// Asking for only four blocks at once keeps the compiler from spilling to fit more.
__global__ void __launch_bounds__(kBlockThreads, 4) sum_hub_flows(const DesignWork work) {
  const int n = work.problem.nodes;
  const int p = work.problem.most_hubs;
  const int lane = lane_index();
  const bool active = design_of_warp() < static_cast<std::size_t>(work.count);
  const std::size_t design = active ? design_of_warp() : 0;
  const int hubs = active ? work.arrays.clusters.sizes[design].hubs : 0;
  const std::uint8_t* slots = work.arrays.clusters.slots + design * n;
  Flow* inflows = work.arrays.clusters.inflows + design * p * p;
  auto* tile = reinterpret_cast<Flow*>(shared_memory());
  Flow* columns = work.columns_shared ? tile + kTile * kTile + warp_index() * p * kColumnStride
                                      : work.arrays.columns + design * p * kColumnStride;

  for (int first_column = 0; first_column < n; first_column += kTile) {
    for (int k = 0; k < hubs; ++k) columns[k * kColumnStride + lane] = 0;
    for (int first_row = 0; first_row < n; first_row += kTile) {
      copy_tile(work.problem, first_row, first_column, tile);
      __syncthreads();  // The tile is complete.
      for (int row = 0; active && row < kTile && first_row + row < n; ++row) {
        columns[slots[first_row + row] * kColumnStride + lane] += tile[row * kTile + lane];
      }
      __syncthreads();  // Every warp is done with the tile, and its columns are complete.
    }
    for (int k = lane; k < hubs; k += kWarpSize) {
      for (int j = 0; j < kTile && first_column + j < n; ++j)
        inflows[slots[first_column + j] * p + k] += columns[k * kColumnStride + j];
    }
    __syncwarp();  // The columns are read.
  }
}

/// The same where the flows are lists, with a thread for each node of each design.
__global__ void __launch_bounds__(kBlockThreads) sum_listed_flows(const DesignWork work) {
  const int n = work.problem.nodes;
  const int p = work.problem.most_hubs;
  const std::size_t index = static_cast<std::size_t>(blockIdx.x) * kBlockThreads + threadIdx.x;
  const std::size_t design = index / n;
  if (design >= static_cast<std::size_t>(work.count)) return;
  const std::uint8_t* slots = work.arrays.clusters.slots + design * n;
  Flow* inflows = work.arrays.clusters.inflows + design * p * p;
  const int from = static_cast<int>(index - design * n);
  work.problem.flows.for_each_from(
      from, n, [&](int to, Flow flow) { add_flow(inflows + slots[to] * p + slots[from], flow); });
}

/// The most blocks of the two kernels below on a multiprocessor at which they do not spill. By default the
/// compiler spills to fit more.
#if defined(__CUDA_ARCH__) && __CUDA_ARCH__ != 750 && __CUDA_ARCH__ != 900 && __CUDA_ARCH__ != 1000
constexpr int kResidentBlocks = 2;
#else
constexpr int kResidentBlocks = 3;
#endif

/// A thread for each hub of each design walks its routes and solves its queue.
template <bool kLarge>
__global__ void __launch_bounds__(kBlockThreads, kLarge ? 1 : kResidentBlocks)
    score_hubs(const DesignWork work) {
  assume_tables(work.problem, kLarge);
  const ProblemView& problem = work.problem;
  const std::size_t index = static_cast<std::size_t>(blockIdx.x) * kBlockThreads + threadIdx.x;
  const std::size_t design = index / problem.most_hubs;
  if (design >= static_cast<std::size_t>(work.count)) return;
  if (static_cast<int>(index - design * problem.most_hubs) >= work.arrays.clusters.sizes[design].hubs) return;
  const Gene* genes = work.arrays.clusters.genes + design * problem.nodes;
  const int* start = work.arrays.clusters.starts + index + design;
  store_hub_score(problem, work.arrays.hubs, index, genes[start[0]],
                  score_hub(problem, genes, start[0], start[1]));
}

/// A warp for each design. A lane for each hub finds the cost of the hops into it and the longest trip to it.
/// Shuffles then add up cost, social benefit and time in the order of the hubs, as the CPU does.
template <bool kLarge>
__global__ void __launch_bounds__(kBlockThreads, kLarge ? 1 : kResidentBlocks)
    total_designs(const DesignWork work) {
  assume_tables(work.problem, kLarge);
  const std::size_t design = design_of_warp();
  if (design >= static_cast<std::size_t>(work.count)) return;
  const int p = work.problem.most_hubs;
  const Flow* inflows = work.arrays.clusters.inflows + design * p * p;
  const int hubs = work.arrays.clusters.sizes[design].hubs;
  const TripSums trips = trip_sums_of(work.problem, work.arrays.hubs, design,
                                      work.arrays.clusters.genes + design * work.problem.nodes,
                                      work.arrays.clusters.sizes[design].genes);
  Totals totals;
  for (int first = 0; first < hubs; first += kWarpSize) {
    const int slot = first + lane_index();
    const HubShare share =
        slot < hubs ? share_of(work.problem, work.arrays.hubs, design, hubs, slot, inflows) : HubShare{};
    for (int lane = 0; lane < kWarpSize && first + lane < hubs; ++lane) totals.add(broadcast(share, lane));
  }
  if (lane_index() == 0) work.arrays.scores[design] = totals.score(work.problem, trips);
}

unsigned blocks_for(std::size_t items, std::size_t per_block) {
  return static_cast<unsigned>((items + per_block - 1) / per_block);
}

}  // namespace

ClusterArrays lay_out_clusters(const ProblemView& problem, Gene* genes, std::size_t count, Arena& arena) {
  const std::size_t n = problem.nodes;
  const std::size_t p = problem.most_hubs;
  return {genes, arena.take<std::uint8_t>(count * n), arena.take<int>(count * (p + 1)),
          arena.take<Flow>(count * p * p), arena.take<DesignSize>(count)};
}

HubArrays lay_out_hubs(const ProblemView& problem, std::size_t count, Arena& arena) {
  const std::size_t hubs = count * problem.most_hubs;
  return {arena.take<HubScore>(hubs), arena.take<HubEnd>(hubs), arena.take<double>(hubs),
          arena.take<std::byte>(count * leg_bytes(problem)), leg_bytes(problem)};
}

DesignArrays lay_out_designs(const ProblemView& problem, std::size_t count, Arena& arena) {
  Gene* const genes = arena.take<Gene>(count * problem.nodes);
  return {lay_out_clusters(problem, genes, count, arena), lay_out_hubs(problem, count, arena),
          arena.take<Flow>(columns_fit(problem) ? 0 : count * problem.most_hubs * kColumnStride),
          arena.take<Score>(count)};
}

void enqueue_index(const ProblemView& problem, const ClusterArrays& arrays, int count, cudaStream_t stream) {
  const LaunchShape by_design{blocks_for(count, kDesignsPerBlock), kBlockThreads, 0};
  check(launch(index_designs, by_design, stream, DesignWork{problem, {arrays}, count}), "indexing designs");
}

void enqueue_designs(const ProblemView& problem, const DesignArrays& arrays, int count, cudaStream_t stream) {
  enqueue_index(problem, arrays.clusters, count, stream);
  const DesignWork work{problem, arrays, count, columns_fit(problem)};
  const LaunchShape tiled{blocks_for(count, kDesignsPerBlock), kBlockThreads,
                          kTileBytes + (work.columns_shared ? column_bytes(problem) : 0)};
  const bool large = is_large(problem);
  const LaunchShape by_node{blocks_for(static_cast<std::size_t>(count) * problem.nodes, kBlockThreads),
                            kBlockThreads, 0};
  if (sums_hop_flows(problem))
    check(launch(large ? sum_listed_flows : sum_hub_flows, large ? by_node : tiled, stream, work),
          "summing hub flows");
  const LaunchShape by_hub{blocks_for(static_cast<std::size_t>(count) * problem.most_hubs, kBlockThreads),
                           kBlockThreads, 0};
  check(launch(large ? score_hubs<true> : score_hubs<false>, by_hub, stream, work), "scoring hubs");
  check(launch(large ? total_designs<true> : total_designs<false>,
               {blocks_for(count, kDesignsPerBlock), kBlockThreads, 0}, stream, work),
        "adding up designs");
}

Kernels index_kernels() { return list_kernels(index_designs); }
Kernels design_kernels() {
  return list_kernels(sum_hub_flows, sum_listed_flows, score_hubs<false>, score_hubs<true>,
                      total_designs<false>, total_designs<true>);
}

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
