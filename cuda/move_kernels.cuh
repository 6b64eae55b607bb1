// Holds parents on the device, and scores lists of moves and whole walks against them.
#pragma once

#include <launch.cuh>

#include "kernels/walk.hpp"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {

/// The sizes that the memory of a batch of parents depends on.
struct MoveShape {
  std::size_t listed;  ///< Moves for each parent.
  int find_capacity;
};

/// The device memory for some parents, each array parent by parent.
struct MoveArrays {
  Gene* genes;
  Walk* walks;
  Move* moves;
  Score* move_scores;
  Gene* find_genes;
  std::byte* node_tables;
  std::byte* hub_tables;  ///< Where shared memory is too small for them.
};

struct WalkReport {
  WalkResult result;
  std::uint32_t first_find;
};

/// Pinned host memory that the kernel writes to, so that only the finds that exist cross the bus and the host
/// need not ask how many there are before it can copy them.
struct MoveReturn {
  WalkReport* reports;
  Score* find_scores;  ///< Packed in the order in which the walks ended.
  Gene* find_genes;
  unsigned* finds_packed;              ///< In device memory.
  const volatile int* stop_requested;  ///< The host sets this to end the walks.
};

MoveArrays lay_out_moves(const ProblemView& problem, const MoveShape& shape, std::size_t count, Arena& arena);

/// Fills `move_scores` and `back` from the other arrays. Throws BackendError.
void enqueue_moves(const ProblemView& problem, const MoveShape& shape, const MoveArrays& arrays,
                   const MoveReturn& back, int count, cudaStream_t stream);

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
