// The device memory for a batch of parents, which all kernels that sow, walk and score them share.
#pragma once

#include <launch.cuh>

#include "design_kernels.cuh"
#include "engine/sowing/seed.hpp"
#include "engine/walk/walk.hpp"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {

/// The sizes that the memory of a batch of parents depends on.
struct MoveShape {
  std::size_t listed;  ///< Moves for each parent.
  int archive_capacity;
  bool sown;
  bool has_donors;
  bool sweeps;
  int workgroup_size;  ///< The threads for each sowing.
  int walk_threads;
};

/// The tries of a round are shared out among at most so many warps.
inline constexpr int kMostWarpsPerWalk = 4;

/// The rounds of the walks, or the exchanges of the sowings, that one launch makes.
struct Slice {
  int begin;
  int end;       ///< They pause here, unless they have ended.
  bool is_last;  ///< They end here instead.
};

/// All that the host sends for some parents. It has one layout in pinned and in device memory, so that one
/// copy takes it across.
struct MoveInput {
  int* stop_requested;       ///< Walks and sowings poll this word, and end early if it is not 0.
  unsigned* designs_packed;  ///< See MoveReturn.
  Gene* genes;
  Walk* walks;
  Move* moves;
  // These have room only if the parents are sown.
  Sowing* sowings;
  Gene* donors;
  SiteStatus* site_status;
  std::uint8_t* tried;
};

/// The device memory for some parents, each array parent by parent.
struct MoveArrays {
  ClusterArrays parents;
  Walk* walks;
  Move* moves;
  MoveDelta* move_deltas;
  WalkResult* results;
  unsigned* first_packed;  ///< See WalkReport.
  std::byte* route_lists;
  // These three have room for a full local archive.
  Gene* archived_genes;
  HubArrays archived_hubs;
  HubShare* archived_shares;

  std::byte* node_tables;
  /// The state and the hub tables of each walk between two launches; see paused_walk_bytes.
  std::byte* paused_walks;

  // These four have room only if the parents are sown.
  Sowing* sowings;
  Gene* donors;
  std::byte* seeds;
  SowingState* paused_sowings;
};

struct WalkReport {
  WalkResult result;
  std::uint32_t first_design;  ///< The index in MoveReturn of its first archived design.
};

/// Pinned host memory that a kernel writes to. Only the archived designs that exist cross the bus, and the
/// host need not ask how many there are before it can copy them.
struct MoveReturn {
  WalkReport* reports;
  Score* archived_scores;  ///< Packed in the order in which the walks were scored.
  Gene* archived_genes;
  unsigned* designs_packed;  ///< The place of the next archive. It lies in device memory.
};

MoveInput lay_out_input(const ProblemView& problem, const MoveShape& shape, std::size_t count, Arena& arena);
/// Takes room for the arrays that are not part of the input.
MoveArrays lay_out_moves(const ProblemView& problem, const MoveShape& shape, const MoveInput& input,
                         std::size_t count, Arena& arena);

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
