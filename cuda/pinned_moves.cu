#include "pinned_moves.cuh"

#include <algorithm>

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {

PinnedMoves lay_out_pinned_moves(const ProblemView& problem, const MoveShape& shape, std::size_t count,
                                 std::size_t part_size, Arena& arena) {
  Arena input(nullptr);
  lay_out_input(problem, shape, part_size, input);
  const std::size_t parts = (count + part_size - 1) / part_size;
  const std::size_t archived = count * shape.archive_capacity;
  return {part_size,
          input.used(),
          arena.take<std::byte>(parts * input.used()),
          arena.take<int>(1),
          arena.take<MoveDelta>(count * shape.listed),
          arena.take<WalkReport>(count),
          arena.take<Score>(archived),
          arena.take<Gene>(archived * problem.nodes)};
}

void pack_moves(const ProblemView& problem, const MoveShape& shape, const MoveBatch& batch,
                const PinnedMoves& pinned) {
  const SowingBatch& sown = batch.sowing;
  *pinned.stop_value = 1;
  for (std::size_t first = 0; first < batch.walks.size(); first += pinned.part_size) {
    const std::size_t size = std::min(pinned.part_size, batch.walks.size() - first);
    const auto copy_part = [&](const auto& all, std::size_t per_parent, auto* to) {
      std::copy_n(all.data() + first * per_parent, size * per_parent, to);
    };
    Arena arena(pinned.input_at(first));
    const MoveInput input = lay_out_input(problem, shape, pinned.part_size, arena);
    *input.stop_requested = 0;
    *input.designs_packed = static_cast<unsigned>(first * shape.archive_capacity);
    copy_part(batch.genes, problem.nodes, input.genes);
    copy_part(batch.walks, 1, input.walks);
    copy_part(batch.moves, shape.listed, input.moves);
    if (!shape.sown) continue;
    copy_part(sown.sowings, 1, input.sowings);
    if (shape.has_donors) copy_part(sown.donors, problem.nodes, input.donors);
    std::ranges::copy(sown.site_status, input.site_status);
    std::ranges::copy(sown.tried, input.tried);
  }
}

void unpack_moves(const ProblemView& problem, const PinnedMoves& pinned, MoveBatch& batch) {
  const std::size_t n = problem.nodes;
  std::copy_n(pinned.move_deltas, batch.move_deltas.size(), batch.move_deltas.begin());
  for (std::size_t w = 0; w < batch.walks.size(); ++w) {
    const WalkReport& report = pinned.reports[w];
    batch.results[w] = report.result;
    std::copy_n(pinned.archived_scores + report.first_design, report.result.archived,
                &batch.archived_scores[w * batch.archive_capacity]);
    std::copy_n(pinned.archived_genes + report.first_design * n, report.result.archived * n,
                &batch.archived_genes[w * batch.archive_capacity * n]);
  }
}

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
