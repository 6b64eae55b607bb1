#include "cpu/walks.hpp"
#include "kernels/sweep.hpp"
#include "kernels/team.hpp"

namespace hubfront::cpu {

WalkResult run_sweep(const ProblemView& problem, const Parent& parent, const WalkTask& task) {
  const OneThread<> team;
  const Walker walker = start_walk(team, problem, parent, task.walk, task.genes);
  for (std::size_t m = 0; m < task.listed; ++m)
    task.move_deltas[m] = rank_listed_move(problem, parent, walker, task.moves[m]);
  const auto stop_requested = [&](int round) {
    return round % kRoundsPerPoll == kRoundsPerPoll - 1 && task.stop_requested && task.stop_requested();
  };
  const SweepRounds<OneThread<>, decltype(stop_requested)> rounds{team, problem, parent, task.walk,
                                                                  stop_requested};
  ArchiveEntry entries[kMostArchived];
  return run_walk(team, problem, parent, task.walk, walker, rounds,
                  LocalArchive(entries, task.archived_genes, task.archive_capacity, problem.nodes));
}

}  // namespace hubfront::cpu
