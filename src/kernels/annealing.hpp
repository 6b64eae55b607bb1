// Runs a walk: the loop of simulated annealing, and the state that it carries from round to round.
#pragma once

#include "kernels/commit.hpp"
#include "kernels/delta.hpp"
#include "kernels/load.hpp"
#include "kernels/local_archive.hpp"
#include "kernels/walk.hpp"

namespace hubfront {

/// The best move of a round.
struct Choice {
  Move move;
  float value;  ///< The move's delta less its Metropolis threshold: negative if it is accepted.
  float cost;   ///< The change that the move makes.
};

/// The state of a walk. Every member of the team keeps its own copy.
struct Walker {
  Scalarisation<float> weights;
  float temperature;
  Trips trips;
  float reference_time;  ///< The longest trip for which the sharpness was set.
  int rounds_done;
};

/// The sharpness is set again when the longest trip leaves this range round the reference time. Above it the
/// weights could overflow, and below it the smooth maximum is too blunt.
inline constexpr float kLeastTimeRatio = 0.6F;
inline constexpr float kMostTimeRatio = 1.25F;

/// Weighs the trips of a parent at the sharpness that suits its longest trip, unless they are so already.
/// `time` is that trip, or a guess at it.
template <class Team>
HUBFRONT_KERNEL void fit_sharpness(const Team& team, const ProblemView& problem, const Parent& parent,
                                   const Walk& walk, float time, Walker& walker) {
  while (true) {
    time = lane_max(time, static_cast<float>(1 / kRankingRange));
    if (time >= kLeastTimeRatio * walker.reference_time && time <= kMostTimeRatio * walker.reference_time)
      return;
    walker.reference_time = time;
    walker.trips = weigh_parent(team, problem, parent,
                                lane_min(static_cast<float>(walk.sharpness), kMostSharpness) / time);
    time = walker.trips.longest;
  }
}

/// Loads a parent, whose `exchange` the back end has filled, and returns the state before the first round.
template <class Team>
HUBFRONT_KERNEL Walker start_walk(const Team& team, const ProblemView& problem, const Parent& parent,
                                  const Walk& walk, const Gene* genes) {
  load_parent(team, problem, parent, genes);
  Walker walker{in_ranking_units(problem.ranking, walk.scalarisation), static_cast<float>(walk.temperature)};
  if (parent.timed)
    fit_sharpness(team, problem, parent, walk, ranking_value(walk.expected_time / problem.ranking.time_unit),
                  walker);
  return walker;
}

/// Ranks drawn moves by the Metropolis rule: the value of each is its delta less a random threshold.
template <class I>
HUBFRONT_KERNEL Delta<FloatsOf<I>> try_moves(const ProblemView& problem, const Parent& parent,
                                             const Walker& walker, const Edits<I>& edits,
                                             const FourWords<I>& random) {
  Delta<FloatsOf<I>> delta = rank_moves(problem, parent, walker.weights, walker.trips, edits);
  delta.value = delta.value - metropolis_threshold(random) * walker.temperature;
  return delta;
}

HUBFRONT_KERNEL MoveDelta rank_listed_move(const ProblemView& problem, const Parent& parent,
                                           const Walker& walker, const Move& move) {
  const Delta<float> delta =
      rank_moves(problem, parent, walker.weights, walker.trips, edits_of(parent, move));
  if (!delta.ranked) return {0, 0, 0, false};
  return {delta.cost * problem.ranking.cost_unit, delta.time * problem.ranking.time_unit, delta.violation,
          true};
}

/// Whether an edit overloads a vehicle by so little that the ranking could not tell.
HUBFRONT_KERNEL bool barely_overloads(const ProblemView& problem, const Parent& parent, const Edit<int>& edit,
                                      const Load<float>& load) {
  if (edit.new_count() < 2 || fabsf(lane_max(load.picked, load.dropped) - 1) > kLoadDoubt) return false;
  const GeneEdit route(parent, edit);
  double picked = 0;
  double dropped = 0;
  for (int t = 0; t < route.new_count; ++t) {
    const Site& site = problem.sites[parent.node_at(route.origin(t))];
    picked += site.out;
    dropped += site.in;
  }
  return !fits_vehicle(problem, picked, dropped);
}

HUBFRONT_KERNEL bool barely_overloads(const ProblemView& problem, const Parent& parent,
                                      const Edits<int>& edits) {
  const NewLoads<float> loads = new_loads(parent, edits, parent.routes[edits.first.route].load(),
                                          parent.routes[edits.second.route].load());
  return barely_overloads(problem, parent, edits.first, loads.first) ||
         barely_overloads(problem, parent, edits.second, loads.second);
}

/// Runs a walk. The back end supplies the rounds: `rounds.best(walker, scored)` ranks the moves of one round
/// and gives every member the one of least value, the earliest among equals, and
/// `rounds.stop_requested(round)` may end the walk early.
template <class Team, class Rounds>
HUBFRONT_KERNEL WalkResult run_walk(const Team& team, const ProblemView& problem, const Parent& parent,
                                    const Walk& walk, Walker walker, const Rounds& rounds,
                                    LocalArchive archive) {
  WalkResult result{1};
  const auto cooling = static_cast<float>(walk.cooling);
  archive.offer(team, walker.weights, 0, walker.trips.longest, parent_violation(problem, parent),
                parent.genes);
  for (; walker.rounds_done < walk.rounds && !rounds.stop_requested(walker.rounds_done);
       ++walker.rounds_done) {
    const Choice choice = rounds.best(walker, result.moves_scored);
    walker.temperature *= cooling;
    if (!(choice.value < 0)) continue;
    const Edits<int> edits = edits_of(parent, choice.move);
    if (barely_overloads(problem, parent, edits)) continue;
    commit(team, problem, parent, edits, walker.trips);
    ++result.commits;
    if (parent.timed) fit_sharpness(team, problem, parent, walk, walker.trips.longest, walker);
    archive.offer(team, walker.weights, choice.cost, walker.trips.longest, parent_violation(problem, parent),
                  parent.genes);
  }
  result.rounds = static_cast<std::uint32_t>(walker.rounds_done);
  result.archived = static_cast<std::uint32_t>(archive.pack(team));
  return result;
}

}  // namespace hubfront
