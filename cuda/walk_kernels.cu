#include "walk_kernels.cuh"

#include "errors.cuh"
#include "kernels/sweep.hpp"
#include "warp.cuh"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {
namespace {

/// Hub tables up to this size go to shared memory. Larger ones would crowd out other warps.
constexpr std::size_t kSharedHubTables = 12 << 10;

/// The walks that a multiprocessor should have the registers for. Sixteen leave each thread 128, and twelve
/// 168. The planning rules need the larger number to do without spills, and so does the code for sm_100 and
/// later.
HUBFRONT_KERNEL constexpr int resident_walks([[maybe_unused]] bool may_have_rules) {
#if defined(__CUDA_ARCH__) && __CUDA_ARCH__ >= 1000
  return 12;
#else
  return may_have_rules ? 12 : 16;
#endif
}

/// What a Parent is made from, beside the arguments of the kernel.
struct alignas(16) ParentKey {
  std::size_t node_tables;  ///< In bytes, from those of the first parent.
  std::uint16_t hubs;
  std::uint16_t genes;
  bool priced;
  bool hops_priced;
  bool timed;
};

/// What a running walk keeps in shared memory. A paused one has the same in global memory. The entries of its
/// archive come next in both, and then the hub tables of its parent, unless those are too large to be copied.
struct WalkHead {
  Walk walk;
  WalkState state;
  ParentKey parent;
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
  int shared_bytes;
  Slice slice;
  StopFlag stop_requested;
};

/// The rounds of one walk, with a lane for each try.
struct WarpRounds {
  const Warp& warp;
  const ProblemView& problem;
  const Parent& parent;
  const Walk& walk;

  HUBFRONT_KERNEL Choice best([[maybe_unused]] const Walker& walker,
                              [[maybe_unused]] std::uint32_t& scored) const {
    Choice choice{};
    HUBFRONT_ON_DEVICE(choice = best_of_warp(walker, scored));
    return choice;
  }

  [[nodiscard]] __device__ __forceinline__ FourWords<int> words_of(int round, int attempt) const {
    const uint4 words = curand_Philox4x32_10(
        make_uint4(attempt, round, 0, 0),
        make_uint2(static_cast<unsigned>(walk.key), static_cast<unsigned>(walk.key >> 32)));
    return same_bits<FourWords<int>>(words);
  }

  __device__ __forceinline__ Choice best_of_warp(const Walker& walker, std::uint32_t& scored) const {
    const RoundPattern pattern = pattern_of_round(walk.neighbourhood, walk.key, walker.rounds_done);
    Choice own{};
    int own_try = lane_index();
    for (int first = 0; first < walk.tries; first += kWarpSize) {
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
      if (delta.ranked && delta.value < own.value) {
        own = {move, delta.value, delta.cost};
        own_try = attempt;
      }
      scored += __popc(__ballot_sync(kAllLanes, delta.ranked));
    }
    return Warp::least(own, own_try);
  }
};

__device__ __forceinline__ ParentKey key_of_parent(const WalkWork& work, std::size_t index) {
  Parent needs{};
  choose_tables(work.problem, work.arrays.walks[index], needs);
  const DesignSize size = work.arrays.parents.sizes[index];
  return {index * work.layout.node_table_bytes,
          static_cast<std::uint16_t>(size.hubs),
          static_cast<std::uint16_t>(size.genes),
          needs.priced,
          needs.hops_priced,
          needs.timed};
}

/// The compiler drops the work for the planning rules from a kernel that cannot have any.
template <bool kMayHaveRules = true>
__device__ __forceinline__ Parent held_parent(const WalkWork& work, const ParentKey key,
                                              std::byte* hub_tables) {
  Parent parent =
      place_parent(work.problem, work.layout, hub_tables, work.arrays.node_tables + key.node_tables);
  parent.resize({key.hubs, key.genes});
  parent.priced = key.priced;
  parent.hops_priced = key.hops_priced;
  parent.timed = key.timed;
  parent.with_rules = kMayHaveRules && work.problem.ranking.with_rules;
  parent.has_shifts = kMayHaveRules && work.problem.has_shifts;
  return parent;
}

/// A block of one warp for each parent. It leaves the walk paused before its first round.
__global__ void __launch_bounds__(kWarpSize, resident_walks(true)) load_parents(const WalkWork work) {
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
  if (warp.lane == 0) head = {walk, state, key};
}

/// A block of one warp for each parent, and a lane for each of its listed moves.
__global__ void __launch_bounds__(kWarpSize, 1) rank_listed_moves(const WalkWork work) {
  const std::size_t index = blockIdx.x;
  std::byte* const paused = work.arrays.paused_walks + index * work.paused_bytes;
  WalkHead& head = *reinterpret_cast<WalkHead*>(paused);
  const Parent parent = held_parent(work, head.parent, paused + work.head_bytes);
  const std::size_t listed = work.shape.listed;
  for (std::size_t m = index * listed + lane_index(); m < (index + 1) * listed; m += kWarpSize)
    work.arrays.move_deltas[m] =
        rank_listed_move(work.problem, parent, head.state.walker, work.arrays.moves[m]);
}

/// The warp copies whole aligned rows of sixteen bytes.
__device__ __forceinline__ void copy_rows(std::byte* __restrict__ to, const std::byte* __restrict__ from,
                                          int bytes) {
  using Row = FourWords<int>;
  HUBFRONT_OVERLAP_READS
  for (int row = lane_index(); row < bytes / static_cast<int>(sizeof(Row)); row += kWarpSize)
    reinterpret_cast<Row*>(to)[row] = reinterpret_cast<const Row*>(from)[row];
  __syncwarp();  // The copy is complete.
}

/// A block of one warp for each parent. The warp keeps the parent's tables, and each lane ranks a move. The
/// state of the walk stays in shared memory meanwhile, which leaves the registers to the ranking.
template <bool kHubTablesShared, bool kMayHaveRules, class Rounds = WarpRounds>
__global__ void __launch_bounds__(kWarpSize,
                                  std::is_same_v<Rounds, WarpRounds> ? resident_walks(kMayHaveRules) : 1)
    walk_parents(const WalkWork work) {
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
    return held_parent<kMayHaveRules>(work, head.parent,
                                      (kHubTablesShared ? shared_memory() : paused) + work.head_bytes);
  };
  const int capacity = work.shape.archive_capacity;
  const ArchiveRoom room{reinterpret_cast<ArchiveEntry*>(shared_memory() + sizeof(WalkHead)),
                         work.arrays.archived_genes + index * capacity * problem.nodes, capacity};

  Choice choice{};
  std::uint32_t scored = 0;
  for (bool ranked = false;; ranked = true) {
    WalkState state = head.state;
    state.moves_scored += scored;
    if (ranked) finish_round(warp, problem, held(), walk, choice, state);
    const bool pauses = state.walker.rounds_done >= work.slice.end;
    if (!pauses || work.slice.is_last) {
      state.ended = pauses || walk_is_over(walk, state.walker, work.stop_requested);
      archive_design(warp, held(), walk, room, state);
    }
    __syncwarp();  // Every lane has read the old state.
    if (warp.lane == 0) head.state = state;
    __syncwarp();  // The new one is in place.
    if (pauses || state.ended) break;
    scored = 0;
    const Parent parent = held();
    choice = Rounds{warp, problem, parent, walk}.best(head.state.walker, scored);
  }
  if (warp.lane == 0) work.arrays.results[index] = head.state.result();
  if (!work.slice.is_last) copy_rows(paused, shared_memory(), work.shared_bytes);
}

WalkWork work_for(const ProblemView& problem, const MoveShape& shape, const MoveArrays& arrays) {
  return {
      problem, shape, arrays, parent_layout(problem), head_bytes(shape), paused_walk_bytes(problem, shape)};
}

}  // namespace

std::size_t paused_walk_bytes(const ProblemView& problem, const MoveShape& shape) {
  return head_bytes(shape) + parent_layout(problem).hub_table_bytes;
}

void enqueue_loading(const ProblemView& problem, const MoveShape& shape, const MoveArrays& arrays, int count,
                     cudaStream_t stream) {
  const WalkWork work = work_for(problem, shape, arrays);
  const LaunchShape by_parent{static_cast<unsigned>(count), kWarpSize, 0};
  check(launch(load_parents, by_parent, stream, work), "loading parents");
  if (shape.listed > 0) check(launch(rank_listed_moves, by_parent, stream, work), "ranking moves");
}

void enqueue_walks(const ProblemView& problem, const MoveShape& shape, const MoveArrays& arrays,
                   const Slice& slice, const volatile int* stop_requested, int count, cudaStream_t stream) {
  WalkWork work = work_for(problem, shape, arrays);
  // Sweeps are too small a part of a search to be worth a second version.
  const bool fit = !shape.sweeps && work.layout.hub_table_bytes <= kSharedHubTables;
  const std::size_t shared_bytes = fit ? work.paused_bytes : head_bytes(shape);
  work.shared_bytes = static_cast<int>(shared_bytes);
  work.slice = slice;
  work.stop_requested = {stop_requested};
  const auto in_shared = problem.ranking.with_rules ? walk_parents<true, true> : walk_parents<true, false>;
  const auto in_global =
      shape.sweeps ? walk_parents<false, true, SweepRounds<Warp>> : walk_parents<false, true>;
  check(launch(fit ? in_shared : in_global, {static_cast<unsigned>(count), kWarpSize, shared_bytes}, stream,
               work),
        "running walks");
}

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
