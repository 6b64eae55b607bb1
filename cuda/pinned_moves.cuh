// A batch of moves in pinned memory: what goes to the device, part by part, and what comes back.
#pragma once

#include <launch.cuh>

#include "evaluator/evaluator.hpp"
#include "move_arrays.cuh"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {

struct PinnedMoves {
  std::size_t part_size;  ///< The parents that go through the kernels together. The last part may have fewer.
  std::size_t input_bytes;  ///< The size of each part's MoveInput.
  std::byte* inputs;
  int* stop_value;  ///< What is copied over MoveInput::stop_requested to end the batch.
  MoveDelta* move_deltas;
  WalkReport* reports;
  Score* archived_scores;
  Gene* archived_genes;

  /// The input of the part that starts with this parent.
  [[nodiscard]] std::byte* input_at(std::size_t first) const {
    return inputs + first / part_size * input_bytes;
  }
};

PinnedMoves lay_out_pinned_moves(const ProblemView& problem, const MoveShape& shape, std::size_t count,
                                 std::size_t part_size, Arena& arena);

/// Writes the inputs of all parts.
void pack_moves(const ProblemView& problem, const MoveShape& shape, const MoveBatch& batch,
                const PinnedMoves& pinned);

/// Fills in the results of the batch.
void unpack_moves(const ProblemView& problem, const PinnedMoves& pinned, MoveBatch& batch);

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
