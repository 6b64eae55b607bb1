#include "move_arrays.cuh"

#include "archive_kernels.cuh"
#include "walk_kernels.cuh"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {

MoveArrays lay_out_moves(const ProblemView& problem, const MoveShape& shape, std::size_t count,
                         Arena& arena) {
  const std::size_t archived = count * shape.archive_capacity;
  const std::size_t sown = shape.sown ? count : 0;
  return {lay_out_clusters(problem, count, arena),
          arena.take<Walk>(count),
          arena.take<Move>(count * shape.listed),
          arena.take<MoveDelta>(count * shape.listed),
          arena.take<WalkResult>(count),
          arena.take<unsigned>(count),
          arena.take<std::byte>(count * kArchivedAtOnce * route_list_bytes(problem)),
          arena.take<Gene>(archived * problem.nodes),
          lay_out_hubs(problem, archived, arena),
          arena.take<HubShare>(archived * problem.most_hubs),
          arena.take<std::byte>(count * parent_layout(problem).node_table_bytes),
          arena.take<std::byte>(count * paused_walk_bytes(problem, shape)),
          arena.take<Sowing>(sown),
          arena.take<Gene>(sown * problem.nodes),
          arena.take<std::byte>(sown * seed_layout(problem, shape.crew_size).lasting_bytes),
          arena.take<SowingState>(sown)};
}

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
