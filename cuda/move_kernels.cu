#include "move_kernels.cuh"

#include "errors.cuh"
#include "warp.cuh"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {
namespace {

constexpr int kExchangeThreads = 128;
/// Hub tables up to this size, which is 23 hubs, go to shared memory. Larger ones would crowd out other
/// warps.
constexpr std::size_t kSharedHubTables = 28 << 10;
constexpr int kRoundsPerPoll = 64;

struct MoveWork {
  ProblemView problem;
  MoveShape shape;
  MoveArrays arrays;
  MoveReturn back;
  ParentBytes bytes;
  int chunks;  ///< Blocks of sum_exchanges for each parent.
};

bool hub_tables_fit(const ParentBytes& bytes) { return bytes.hub_tables <= kSharedHubTables; }

/// What a block keeps in shared memory ahead of its hub tables.
struct BlockState {
  Walk* walk;
  Score* find_scores;
};

HUBFRONT_KERNEL BlockState lay_out_block(int find_capacity, Arena& arena) {
  return {arena.take<Walk>(1), arena.take<Score>(find_capacity)};
}

/// Hub tables come from `shared` if that is not null.
__device__ __forceinline__ Parent parent_of(const MoveWork& work, std::size_t index, std::byte* shared) {
  Arena hub_tables(shared != nullptr ? shared : work.arrays.hub_tables + index * work.bytes.hub_tables);
  Arena node_tables(work.arrays.node_tables + index * work.bytes.node_tables);
  return lay_out_parent(work.problem.nodes, work.problem.hubs, hub_tables, node_tables);
}

/// A thread for each node of each parent: sums its flows with the nodes of each hub. Neighbouring threads
/// read neighbouring cells of one row.
__global__ void __launch_bounds__(kExchangeThreads) sum_exchanges(const MoveWork work) {
  const int n = work.problem.nodes;
  const std::size_t index = blockIdx.x / work.chunks;
  const int node = static_cast<int>(blockIdx.x % work.chunks * kExchangeThreads + threadIdx.x);
  if (node >= n) return;
  const Gene* genes = work.arrays.genes + index * n;
  Arena unused(nullptr);
  Arena node_tables(work.arrays.node_tables + index * work.bytes.node_tables);
  FlowPair* exchange = lay_out_parent(n, work.problem.hubs, unused, node_tables).exchange + node;
  FlowPair sum{0, 0};
  for (int q = 0; q < n; ++q) {
    const FlowPair pair = work.problem.flow_pairs[node_of(genes[q]) * n + node];
    sum = {sum.out + pair.out, sum.in + pair.in};
    if (q + 1 < n && !is_hub(genes[q + 1])) continue;
    *exchange = sum;
    exchange += n;
    sum = {0, 0};
  }
}

/// Scores a round with a lane for each try.
struct WarpScorer {
  const ProblemView& problem;
  const Parent& parent;
  const Walk& walk;
  const volatile int* stop;

  [[nodiscard]] HUBFRONT_KERNEL bool stop_requested([[maybe_unused]] int round) const {
    bool off = false;
    HUBFRONT_ON_DEVICE(off = round % kRoundsPerPoll == kRoundsPerPoll - 1 &&
                             __any_sync(kAllLanes, lane_index() == 0 && *stop != 0));
    return off;
  }

  HUBFRONT_KERNEL Choice best([[maybe_unused]] const Walker& walker,
                              [[maybe_unused]] std::uint32_t& scored) const {
    Choice choice{};
    HUBFRONT_ON_DEVICE(choice = best_of_warp(walker, scored));
    return choice;
  }

  [[nodiscard]] __device__ __forceinline__ RandomWords words_of(int round, int attempt) const {
    const uint4 words = curand_Philox4x32_10(
        make_uint4(attempt, round, 0, 0),
        make_uint2(static_cast<unsigned>(walk.key), static_cast<unsigned>(walk.key >> 32)));
    return {words.x, words.y, words.z, words.w};
  }

  __device__ __forceinline__ Choice best_of_warp(const Walker& walker, std::uint32_t& scored) const {
    const MoveKind kind = kind_of_round(walk.neighbourhood, walk.key, walker.rounds_done);
    Choice own{};
    int own_try = lane_index();
    for (int first = 0; first < walk.tries; first += kWarpSize) {
      const int attempt = first + lane_index();
      const RandomWords words = words_of(walker.rounds_done, attempt);
      const Move move = draw_move(problem, parent, walk.neighbourhood, kind, words);
      Splice splice;
      const bool admitted = attempt < walk.tries && admit(problem, parent, walk.neighbourhood, move, splice);
      if (admitted) {
        const Change<double> change = make_change(problem, parent, walker.totals, splice, draw_chance(words));
        const Span<double> time = time_after(problem, parent, change);
        const double rise = noisy_rise(walker.aim, change, time, walker.value(problem));
        if (rise < own.rise) {
          own = {rise, move, time};
          own_try = attempt;
        }
      }
      scored += __popc(__ballot_sync(kAllLanes, admitted));
    }
    if (!__any_sync(kAllLanes, own.rise < 0)) return {};
    return broadcast(own, lane_of_least(own.rise, own_try));
  }
};

__device__ __forceinline__ void score_list(const MoveWork& work, const ProblemView& problem,
                                           const Parent& parent, const Totals& totals) {
  const std::size_t first = blockIdx.x * work.shape.listed;
  for (std::size_t m = first + lane_index(); m < first + work.shape.listed; m += kWarpSize) {
    Score score{0, 0, 0, kUnscored};
    Splice splice;
    if (make_splice(parent, work.arrays.moves[m], splice)) {
      const Change<double> change = make_change(problem, parent, totals, splice, 1);
      score = score_after(totals, change, time_after(problem, parent, change).hard);
    }
    work.arrays.move_scores[m] = score;
  }
}

/// Claims room for the finds with one atomic add, and writes them to the host.
__device__ __forceinline__ void return_finds(const MoveWork& work, const Finds& finds,
                                             const WalkResult& result) {
  const int n = work.problem.nodes;
  const int lane = lane_index();
  const std::size_t first =
      __shfl_sync(kAllLanes, lane == 0 ? atomicAdd(work.back.finds_packed, result.finds) : 0U, 0);
  for (int f = lane; f < finds.count; f += kWarpSize) work.back.find_scores[first + f] = finds.scores[f];
  for (int q = lane; q < finds.count * n; q += kWarpSize)
    work.back.find_genes[first * n + q] = finds.genes[q];
  if (lane == 0) work.back.reports[blockIdx.x] = {result, static_cast<std::uint32_t>(first)};
}

/// A block of one warp for each parent. The warp keeps the parent's tables, and each lane scores a move.
template <bool kHubTablesShared>
__global__ void __launch_bounds__(kWarpSize) walk_parents(const MoveWork work) {
  const std::size_t index = blockIdx.x;
  const Warp warp{lane_index()};
  Arena shared(shared_memory());
  const BlockState block = lay_out_block(work.shape.find_capacity, shared);
  if (warp.lane == 0) *block.walk = work.arrays.walks[index];
  __syncwarp();  // The walk is in shared memory.
  const ProblemView& problem = work.problem;
  const Walk& walk = *block.walk;
  Parent parent = parent_of(work, index, kHubTablesShared ? shared_memory() + shared.used() : nullptr);
  parent.sharpness = walk.sharpness;
  load_parent(warp, problem, parent, work.arrays.genes + index * problem.nodes);
  const Walker walker = start_walker(problem, parent, walk);
  score_list(work, problem, parent, walker.totals);

  WarpScorer scorer{problem, parent, walk, work.back.stop_requested};
  Finds finds{block.find_scores, work.arrays.find_genes + index * work.shape.find_capacity * problem.nodes,
              work.shape.find_capacity, 0};
  const WalkResult result = run_walk(warp, problem, parent, walk, walker, scorer, finds);
  return_finds(work, finds, result);
}

}  // namespace

MoveArrays lay_out_moves(const ProblemView& problem, const MoveShape& shape, std::size_t count,
                         Arena& arena) {
  const ParentBytes bytes = parent_bytes(problem.nodes, problem.hubs);
  return {arena.take<Gene>(count * problem.nodes),
          arena.take<Walk>(count),
          arena.take<Move>(count * shape.listed),
          arena.take<Score>(count * shape.listed),
          arena.take<Gene>(count * shape.find_capacity * problem.nodes),
          arena.take<std::byte>(count * bytes.node_tables),
          arena.take<std::byte>(hub_tables_fit(bytes) ? 0 : count * bytes.hub_tables)};
}

void enqueue_moves(const ProblemView& problem, const MoveShape& shape, const MoveArrays& arrays,
                   const MoveReturn& back, int count, cudaStream_t stream) {
  const ParentBytes bytes = parent_bytes(problem.nodes, problem.hubs);
  const MoveWork work{problem, shape, arrays,
                      back,    bytes, (problem.nodes + kExchangeThreads - 1) / kExchangeThreads};
  check(
      launch(sum_exchanges, {static_cast<unsigned>(count * work.chunks), kExchangeThreads, 0}, stream, work),
      "loading parents");
  Arena shared(nullptr);
  lay_out_block(shape.find_capacity, shared);
  const bool fit = hub_tables_fit(bytes);
  const LaunchShape by_parent{static_cast<unsigned>(count), kWarpSize,
                              shared.used() + (fit ? bytes.hub_tables : 0)};
  check(launch(fit ? walk_parents<true> : walk_parents<false>, by_parent, stream, work), "scoring moves");
}

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
