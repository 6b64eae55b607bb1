// Holds parents on the device, and runs lists of moves and whole walks against them.
#pragma once

#include <launch.cuh>

#include "design_kernels.cuh"
#include "kernels/sowing/sowing.hpp"
#include "kernels/walk.hpp"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {

/// The sizes that the memory of a batch of parents depends on.
struct MoveShape {
  std::size_t listed;  ///< Moves for each parent.
  int archive_capacity;
  bool sown;
  bool sweeps;
};

/// The device memory for some parents, each array parent by parent.
struct MoveArrays {
  ClusterArrays parents;
  Walk* walks;
  Move* moves;
  MoveDelta* move_deltas;
  WalkResult* results;
  // These four have room for a full local archive.
  Gene* archived_genes;
  std::uint16_t* archived_starts;
  HubArrays archived_hubs;
  HubShare* archived_shares;

  std::byte* node_tables;
  std::byte* hub_tables;  ///< Where shared memory is too small for them.

  // These three have room only if the parents are sown.
  Sowing* sowings;
  Gene* donors;
  std::byte* seeds;
};

struct WalkReport {
  WalkResult result;
  std::uint32_t first_design;  ///< Of its local archive, in MoveReturn.
};

/// Pinned host memory that a kernel writes to. Only the archived designs that exist cross the bus, and the
/// host need not ask how many there are before it can copy them.
struct MoveReturn {
  WalkReport* reports;
  Score* archived_scores;  ///< Packed in the order in which the walks were scored.
  Gene* archived_genes;
  unsigned* designs_packed;            ///< In device memory.
  const volatile int* stop_requested;  ///< The host sets this to end the sowings and the walks.
};

MoveArrays lay_out_moves(const ProblemView& problem, const MoveShape& shape, std::size_t count, Arena& arena);

/// Fills `move_deltas` and `back` from the parents' genes, the walks and the moves. Throws BackendError.
void enqueue_moves(const ProblemView& problem, const MoveShape& shape, const MoveArrays& arrays,
                   const MoveReturn& back, int count, cudaStream_t stream);

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
