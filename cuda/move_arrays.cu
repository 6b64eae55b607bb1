#include "move_arrays.cuh"

#include "archive_kernels.cuh"
#include "walk_kernels.cuh"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {

MoveInput lay_out_input(const ProblemView& problem, const MoveShape& shape, std::size_t count, Arena& arena) {
  const std::size_t n = problem.nodes;
  return {arena.take<int>(1),
          arena.take<unsigned>(1),
          arena.take<Gene>(count * n),
          arena.take<Walk>(count),
          arena.take<Move>(count * shape.listed),
          arena.take<Sowing>(shape.sown ? count : 0),
          arena.take<Gene>(shape.has_donors ? count * n : 0),
          arena.take<SiteStatus>(shape.sown ? n : 0),
          arena.take<std::uint8_t>(shape.sown ? kTrialCounters : 0)};
}

MoveArrays lay_out_moves(const ProblemView& problem, const MoveShape& shape, const MoveInput& input,
                         std::size_t count, Arena& arena) {
  const std::size_t archived = count * shape.archive_capacity;
  const std::size_t sown = shape.sown ? count : 0;
  return {lay_out_clusters(problem, input.genes, count, arena),
          input.walks,
          input.moves,
          arena.take<MoveDelta>(count * shape.listed),
          arena.take<WalkResult>(count),
          arena.take<unsigned>(count),
          arena.take<std::byte>(count * kArchivedAtOnce * route_list_bytes(problem)),
          arena.take<Gene>(archived * problem.nodes),
          lay_out_hubs(problem, archived, arena),
          arena.take<HubShare>(archived * problem.most_hubs),
          arena.take<std::byte>(count * parent_layout(problem).node_table_bytes),
          arena.take<std::byte>(count * paused_walk_bytes(problem, shape)),
          input.sowings,
          input.donors,
          arena.take<std::byte>(sown * seed_layout(problem, shape.workgroup_size).lasting_bytes),
          arena.take<SowingState>(sown)};
}

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
