#include "move_kernels.cuh"

#include "archive_kernels.cuh"
#include "errors.cuh"
#include "kernels/sowing/seed.hpp"
#include "kernels/sweep.hpp"
#include "parent_flows.cuh"
#include "warp.cuh"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {
namespace {

/// Hub tables up to this size go to shared memory. Larger ones would crowd out other warps.
constexpr std::size_t kSharedHubTables = 24 << 10;

struct MoveWork {
  ProblemView problem;
  MoveShape shape;
  MoveArrays arrays;
  const volatile int* stop_requested;
  ParentBytes bytes;
};

/// Sweeps are too small a part of a search to be worth a second version.
bool hub_tables_shared(const MoveShape& shape, const ParentBytes& bytes) {
  return !shape.sweeps && bytes.hub_tables <= kSharedHubTables;
}

/// What a block keeps in shared memory ahead of its hub tables.
struct BlockState {
  Walk* walk;
  ArchiveEntry* entries;
};

HUBFRONT_KERNEL BlockState lay_out_block(int archive_capacity, Arena& arena) {
  return {arena.take<Walk>(1), arena.take<ArchiveEntry>(archive_capacity)};
}

/// Looks at the host's flag now and then.
struct StopPoll {
  StopFlag stop_requested;

  HUBFRONT_KERNEL bool operator()(int round) const {
    return round % kRoundsPerPoll == kRoundsPerPoll - 1 && stop_requested();
  }
};

/// The rounds of one walk, with a lane for each try.
struct WarpRounds {
  const Warp& warp;
  const ProblemView& problem;
  const Parent& parent;
  const Walk& walk;
  StopPoll stop_requested;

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
      const Delta<float> delta = try_moves(problem, parent, walker, edits, random);
      if (delta.ranked && delta.value < own.value) {
        own = {move, delta.value, delta.cost};
        own_try = attempt;
      }
      scored += __popc(__ballot_sync(kAllLanes, delta.ranked));
    }
    return Warp::least(own, own_try);
  }
};

/// A block of one warp for each parent. The warp keeps the parent's tables, and each lane ranks a move.
/// Asking for only one block at once keeps the compiler from spilling to fit more.
/// The compiler drops the work for the planning rules from the version that cannot have any.
template <bool kHubTablesShared, bool kMayHaveRules, class Rounds = WarpRounds>
__global__ void __launch_bounds__(kWarpSize, 1) walk_parents(const MoveWork work) {
  const std::size_t index = blockIdx.x;
  const Warp warp{lane_index()};
  Arena shared(shared_memory());
  const BlockState block = lay_out_block(work.shape.archive_capacity, shared);
  if (warp.lane == 0) *block.walk = work.arrays.walks[index];
  __syncwarp();  // The walk is in shared memory.
  const ProblemView& problem = work.problem;
  const Walk& walk = *block.walk;
  Arena hub_tables(kHubTablesShared ? shared_memory() + shared.used()
                                    : work.arrays.hub_tables + index * work.bytes.hub_tables);
  Arena node_tables(work.arrays.node_tables + index * work.bytes.node_tables);
  Parent parent = lay_out_parent(problem, hub_tables, node_tables);
  parent.resize(work.arrays.parents.sizes[index]);
  choose_tables(problem, walk, parent);
  if (!kMayHaveRules) parent.with_rules = parent.has_shifts = false;
  const Walker walker =
      start_walk(warp, problem, parent, walk, work.arrays.parents.genes + index * problem.nodes);

  const std::size_t listed = work.shape.listed;
  for (std::size_t m = index * listed + warp.lane; m < (index + 1) * listed; m += kWarpSize)
    work.arrays.move_deltas[m] = rank_listed_move(problem, parent, walker, work.arrays.moves[m]);

  const int capacity = work.shape.archive_capacity;
  const LocalArchive archive(block.entries, work.arrays.archived_genes + index * capacity * problem.nodes,
                             capacity, problem.nodes);
  const WalkResult result = run_walk(warp, problem, parent, walk, walker,
                                     Rounds{warp, problem, parent, walk, {{work.stop_requested}}}, archive);
  if (warp.lane == 0) work.arrays.results[index] = result;
}

}  // namespace

MoveArrays lay_out_moves(const ProblemView& problem, const MoveShape& shape, std::size_t count,
                         Arena& arena) {
  const ParentBytes bytes = parent_bytes(problem);
  const std::size_t archived = count * shape.archive_capacity;
  const std::size_t sown = shape.sown ? count : 0;
  return {lay_out_clusters(problem, count, arena),
          arena.take<Walk>(count),
          arena.take<Move>(count * shape.listed),
          arena.take<MoveDelta>(count * shape.listed),
          arena.take<WalkResult>(count),
          arena.take<Gene>(archived * problem.nodes),
          arena.take<std::uint16_t>(archived * (problem.most_hubs + 1)),
          lay_out_hubs(problem, archived, arena),
          arena.take<HubShare>(archived * problem.most_hubs),
          arena.take<std::byte>(count * bytes.node_tables),
          arena.take<std::byte>(hub_tables_shared(shape, bytes) ? 0 : count * bytes.hub_tables),
          arena.take<Sowing>(sown),
          arena.take<Gene>(sown * problem.nodes),
          arena.take<std::byte>(sown * seed_bytes(problem))};
}

void enqueue_moves(const ProblemView& problem, const MoveShape& shape, const MoveArrays& arrays,
                   const MoveReturn& back, int count, cudaStream_t stream) {
  const ParentBytes bytes = parent_bytes(problem);
  const MoveWork work{problem, shape, arrays, back.stop_requested, bytes};
  enqueue_parent_flows(problem, arrays, count, stream);
  Arena shared(nullptr);
  lay_out_block(shape.archive_capacity, shared);
  const bool fit = hub_tables_shared(shape, bytes);
  const LaunchShape by_parent{static_cast<unsigned>(count), kWarpSize,
                              shared.used() + (fit ? bytes.hub_tables : 0)};
  const auto in_shared = problem.ranking.with_rules ? walk_parents<true, true> : walk_parents<true, false>;
  const auto in_global =
      shape.sweeps ? walk_parents<false, true, SweepRounds<Warp, StopPoll>> : walk_parents<false, true>;
  check(launch(fit ? in_shared : in_global, by_parent, stream, work), "running walks");
  enqueue_archives(problem, shape, arrays, back, count, stream);
}

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
