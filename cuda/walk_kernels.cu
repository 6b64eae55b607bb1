#include "walk_kernels.cuh"

#include "engine/walk/sweep.hpp"
#include "errors.cuh"
#include "warp.cuh"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {
namespace {

constexpr int kMostWalkThreads = kMostWarpsPerWalk * kWarpSize;
/// Hub tables up to this size go to shared memory. Larger ones would crowd out other warps.
constexpr std::size_t kSharedHubTables = 12 << 10;

/// The warps that a multiprocessor should have the registers for. Sixteen leave each thread 128, twelve leave
/// 168, and eight leave as many as it can use. Each number is the greatest at which the kernel does not
/// spill.
HUBFRONT_KERNEL constexpr int resident_warps([[maybe_unused]] RuleSet rules) {
#if defined(__CUDA_ARCH__) && __CUDA_ARCH__ >= 1200
  return rules == RuleSet::basic ? 12 : 8;
#elif defined(__CUDA_ARCH__) && __CUDA_ARCH__ >= 1000
  return rules == RuleSet::all ? 8 : 12;
#else
  return rules == RuleSet::basic ? 16 : rules == RuleSet::planning ? 12 : 8;
#endif
}

/// What a Parent is made from, beside the arguments of the kernel.
struct alignas(16) ParentKey {
  std::size_t node_tables;  ///< The offset of its node tables from those of the first parent.
  int hubs;
  int genes;
  bool priced;
  bool with_hop_flows;
  bool timed;
  bool with_delays;
};

/// What a running walk keeps in shared memory. A paused one has the same in global memory. The entries of its
/// archive come next in both, and then the hub tables of its parent, unless those are too large to be copied.
struct WalkHead {
  Walk walk;
  WalkState state;
  ParentKey parent;
  TeamChoice choices[kMostWarpsPerWalk];  ///< Each warp's best move in the last round.
};

unsigned head_bytes(const MoveShape& shape) {
  Arena arena(nullptr);
  arena.take<WalkHead>(1);
  arena.take<ArchiveEntry>(shape.archive_capacity);
  return static_cast<unsigned>(arena.used());
}

struct WalkWork {
  ProblemView problem;
  MoveShape shape;
  MoveArrays arrays;
  ParentLayout layout;
  unsigned head_bytes;
  std::size_t paused_bytes;
  unsigned shared_bytes;
  Slice slice;
  StopFlag stop_requested;
};

/// The rounds of one walk, with a lane for each try.
struct WarpRounds {
  const Warp& warp;
  const ProblemView& problem;
  const Parent& parent;
  const Walk& walk;

  [[nodiscard]] __device__ __forceinline__ FourWords<int> words_of(int round, int attempt) const {
    const uint4 words = curand_Philox4x32_10(
        make_uint4(attempt, round, 0, 0),
        make_uint2(static_cast<unsigned>(walk.key), static_cast<unsigned>(walk.key >> 32)));
    return same_bits<FourWords<int>>(words);
  }

  [[nodiscard]] __device__ __forceinline__ TeamChoice best_among(const Walker& walker,
                                                                 const TryShare& share) const {
    const RoundPattern pattern = pattern_of_round(walk.neighbourhood, walk.key, walker.rounds_done);
    BestTry<Warp> best(warp);
    for (int first = share.first; first < walk.tries; first += share.step) {
      const int attempt = first + lane_index();
      const FourWords<int> random = words_of(walker.rounds_done, attempt);
      Move move{};
      Edits<int> edits{};
      AllMoves::visit(pattern.kind, [&](auto kind) {
        const Moves<int> drawn = draw_moves(kind, problem, parent, walk.neighbourhood, pattern, random);
        move = pattern.move(drawn.node.node, drawn.other.node, drawn.after);
        edits = edits_of(kind, parent, drawn);
      });
      keep_in_scope(walk.neighbourhood, edits);
      edits.valid = edits.valid && attempt < walk.tries;
      const float rise = allowed_rise(walker, random);
      Delta<float> delta = rank_moves(warp, problem, parent, walker.weights, walker.trips, edits);
      delta.value -= rise;
      best.add(move, delta, attempt);
    }
    return best.of_team();
  }
};

__device__ __forceinline__ ParentKey key_of_parent(const WalkWork& work, std::size_t index) {
  Parent needs{};
  choose_tables(work.problem, work.arrays.walks[index], needs);
  const DesignSize size = work.arrays.parents.sizes[index];
  return {index * work.layout.node_table_bytes,
          size.hubs,
          size.genes,
          needs.priced,
          needs.with_hop_flows,
          needs.timed,
          needs.with_delays};
}

/// A kernel has no code for the rules beyond kMostRules.
template <RuleSet kMostRules = RuleSet::all>
__device__ __forceinline__ Parent held_parent(const WalkWork& work, const ParentKey key,
                                              std::byte* hub_tables) {
  Parent parent =
      place_parent(work.problem, work.layout, hub_tables, work.arrays.node_tables + key.node_tables);
  parent.resize({key.hubs, key.genes});
  parent.priced = key.priced;
  parent.with_hop_flows = key.with_hop_flows;
  parent.timed = key.timed;
  parent.with_delays = key.with_delays;
  const RankingView& ranking = work.problem.ranking;
  parent.follow(ranking.rules, ranking);
  if (kMostRules == RuleSet::basic) parent.follow(RuleSet::basic, ranking);
  if (kMostRules != RuleSet::all) parent.with_all_rules = false;
  return parent;
}

/// A block of one warp for each parent. It leaves the walk paused before its first round.
__global__ void __launch_bounds__(kWarpSize, resident_warps(RuleSet::planning))
    build_parents(const WalkWork work) {
  assume_tables(work.problem, false);
  const std::size_t index = blockIdx.x;
  const Warp warp{lane_index()};
  const ProblemView& problem = work.problem;
  const Walk& walk = work.arrays.walks[index];
  std::byte* const paused = work.arrays.paused_walks + index * work.paused_bytes;
  WalkHead& head = *reinterpret_cast<WalkHead*>(paused);
  const ParentKey key = key_of_parent(work, index);
  const Parent parent = held_parent(work, key, paused + work.head_bytes);
  const Walker walker =
      start_walk(warp, problem, parent, walk, work.arrays.parents.genes + index * problem.nodes);
  const WalkState state = first_state(warp, problem, parent, walker);
  if (warp.lane == 0) {
    head.walk = walk;
    head.state = state;
    head.parent = key;
  }
}

/// A block of one warp for each parent, and a lane for each of its listed moves.
__global__ void __launch_bounds__(kWarpSize, 1) rank_listed_moves(const WalkWork work) {
  assume_tables(work.problem, false);
  const std::size_t index = blockIdx.x;
  std::byte* const paused = work.arrays.paused_walks + index * work.paused_bytes;
  WalkHead& head = *reinterpret_cast<WalkHead*>(paused);
  const Parent parent = held_parent(work, head.parent, paused + work.head_bytes);
  const std::size_t listed = work.shape.listed;
  for (std::size_t m = index * listed + lane_index(); m < (index + 1) * listed; m += kWarpSize)
    work.arrays.move_deltas[m] =
        rank_listed_move(work.problem, parent, head.state.walker, work.arrays.moves[m]);
}

/// The block copies whole aligned rows of sixteen bytes.
__device__ __forceinline__ void copy_rows(std::byte* __restrict__ to, const std::byte* __restrict__ from,
                                          unsigned bytes) {
  using Row = FourWords<int>;
  HUBFRONT_OVERLAP_READS
  for (unsigned row = threadIdx.x; row < bytes / sizeof(Row); row += blockDim.x)
    reinterpret_cast<Row*>(to)[row] = reinterpret_cast<const Row*>(from)[row];
  __syncthreads();  // The copy is complete.
}

/// The best move of the round that the warps of the block have ranked.
__device__ __forceinline__ TeamChoice best_of_block(const WalkHead& head) {
  TeamChoice best = head.choices[0];
  for (unsigned warp = 1; warp < blockDim.x / kWarpSize; ++warp) {
    const TeamChoice other = head.choices[warp];
    const float value = best.choice.value;
    if (other.choice.value < value || (other.choice.value == value && other.order < best.order)) {
      best.choice = other.choice;
      best.order = other.order;
    }
    best.scored += other.scored;
  }
  return best;
}

/// A block for each parent. Each lane ranks a move, and the first warp makes the best and keeps the tables.
/// The state of the walk stays in shared memory meanwhile, which leaves the registers to the ranking.
template <bool kHubTablesShared, RuleSet kMostRules, class Rounds = WarpRounds>
__global__ void __launch_bounds__(kMostWalkThreads, std::is_same_v<Rounds, WarpRounds>
                                                        ? resident_warps(kMostRules) / kMostWarpsPerWalk
                                                        : 1) walk_parents(const WalkWork work) {
  assume_tables(work.problem, false);
  const std::size_t index = blockIdx.x;
  const Warp warp{lane_index()};
  const ProblemView& problem = work.problem;
  std::byte* const paused = work.arrays.paused_walks + index * work.paused_bytes;
  copy_rows(shared_memory(), paused, work.shared_bytes);
  WalkHead& head = *reinterpret_cast<WalkHead*>(shared_memory());
  if (head.state.ended) return;
  const Walk& walk = head.walk;
  // Making the parent afresh for each step keeps its many pointers out of the registers in between.
  const auto held = [&] {
    return held_parent<kMostRules>(work, head.parent,
                                   (kHubTablesShared ? shared_memory() : paused) + work.head_bytes);
  };
  const int capacity = work.shape.archive_capacity;
  const ArchiveRoom room{reinterpret_cast<ArchiveEntry*>(shared_memory() + sizeof(WalkHead)),
                         work.arrays.archived_genes + index * capacity * problem.nodes, capacity};

  for (bool ranked = false;; ranked = true) {
    __syncthreads();  // The round is ranked, and no warp reads the tables or the state any more.
    if (warp_index() == 0) {
      WalkState state = head.state;
      if (ranked) {
        const TeamChoice best = best_of_block(head);
        state.moves_scored += best.scored;
        finish_round(warp, problem, held(), walk, best.choice, state);
      }
      const bool pauses = state.walker.rounds_done >= work.slice.end;
      if (!pauses || work.slice.is_last) {
        state.ended = pauses || walk_is_over(walk, state.walker, work.stop_requested);
        archive_design(warp, problem, held(), walk, room, state);
      }
      __syncwarp();  // Every lane has read the old state.
      if (warp.lane == 0) head.state = state;
    }
    __syncthreads();  // The move is made, and the new state is in place.
    if (head.state.ended || head.state.walker.rounds_done >= work.slice.end) break;
    const Parent parent = held();
    const TryShare share{warp_index() * kWarpSize, static_cast<int>(blockDim.x)};
    const TeamChoice own = Rounds{warp, problem, parent, walk}.best_among(head.state.walker, share);
    if (warp.lane == 0) head.choices[warp_index()] = own;
  }
  if (threadIdx.x == 0) work.arrays.results[index] = head.state.result();
  if (!work.slice.is_last) copy_rows(paused, shared_memory(), work.shared_bytes);
}

WalkWork work_for(const ProblemView& problem, const MoveShape& shape, const MoveArrays& arrays) {
  return {
      problem, shape, arrays, parent_layout(problem), head_bytes(shape), paused_walk_bytes(problem, shape)};
}

/// Sweeps are too small a part of a search to be worth a version with the tables in shared memory.
bool shares_hub_tables(const ProblemView& problem, const MoveShape& shape) {
  return !shape.sweeps && parent_layout(problem).hub_table_bytes <= kSharedHubTables;
}

auto walk_kernel_for(const ProblemView& problem, const MoveShape& shape) {
  using enum RuleSet;
  const RuleSet rules = problem.ranking.rules;
  if (shape.sweeps) return walk_parents<false, all, SweepRounds<Warp>>;
  if (!shares_hub_tables(problem, shape))
    return rules == all ? walk_parents<false, all> : walk_parents<false, planning>;
  if (rules == basic) return walk_parents<true, basic>;
  return rules == all ? walk_parents<true, all> : walk_parents<true, planning>;
}

std::size_t walk_shared_bytes(const ProblemView& problem, const MoveShape& shape) {
  return shares_hub_tables(problem, shape) ? paused_walk_bytes(problem, shape) : head_bytes(shape);
}

}  // namespace

std::size_t paused_walk_bytes(const ProblemView& problem, const MoveShape& shape) {
  return head_bytes(shape) + parent_layout(problem).hub_table_bytes;
}

void enqueue_building(const ProblemView& problem, const MoveShape& shape, const MoveArrays& arrays, int count,
                      cudaStream_t stream) {
  const WalkWork work = work_for(problem, shape, arrays);
  const LaunchShape by_parent{static_cast<unsigned>(count), kWarpSize, 0};
  check(launch(build_parents, by_parent, stream, work), "building the tables of parents");
  if (shape.listed > 0) check(launch(rank_listed_moves, by_parent, stream, work), "ranking moves");
}

void enqueue_walks(const ProblemView& problem, const MoveShape& shape, const MoveArrays& arrays,
                   const Slice& slice, const volatile int* stop_requested, int count, cudaStream_t stream) {
  WalkWork work = work_for(problem, shape, arrays);
  const std::size_t shared_bytes = walk_shared_bytes(problem, shape);
  work.shared_bytes = static_cast<unsigned>(shared_bytes);
  work.slice = slice;
  work.stop_requested = {stop_requested};
  check(launch(walk_kernel_for(problem, shape),
               {static_cast<unsigned>(count), static_cast<unsigned>(shape.walk_threads), shared_bytes},
               stream, work),
        "running walks");
}

Kernels walk_kernels() {
  using enum RuleSet;
  return list_kernels(build_parents, rank_listed_moves, walk_parents<true, basic>,
                      walk_parents<true, planning>, walk_parents<true, all>, walk_parents<false, planning>,
                      walk_parents<false, all>, walk_parents<false, all, SweepRounds<Warp>>);
}

std::size_t most_walk_shared_bytes(const ProblemView& problem) {
  return walk_shared_bytes(problem, {.archive_capacity = kMostArchived});
}

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
