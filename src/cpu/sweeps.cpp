#include "cpu/walks.hpp"
#include "engine/portable/team.hpp"
#include "engine/walk/sweep.hpp"

namespace hubfront::cpu {

WalkResult run_sweep(const ProblemView& problem, const Parent& parent, const WalkTask& task) {
  const OneThread<> team;
  const Walker walker = start_walk(team, problem, parent, task.walk, task.genes);
  for (std::size_t m = 0; m < task.listed; ++m)
    task.move_deltas[m] = rank_listed_move(problem, parent, walker, task.moves[m]);
  const SweepRounds<OneThread<>> rounds{team, problem, parent, task.walk};
  ArchiveEntry entries[kMostArchived];
  return run_walk(team, problem, parent, task.walk, walker, rounds,
                  {entries, task.archived_genes, task.archive_capacity}, StopCall{task.stop_requested});
}

}  // namespace hubfront::cpu
