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

/// The exact violation of the route that an edit makes, less that of the route as it is.
HUBFRONT_KERNEL std::int64_t exact_violation_delta(const ProblemView& problem, const Parent& parent,
                                                   const Edit<int>& edit) {
  const GeneEdit route(parent, edit);
  const auto stop = [&](int t) { return parent.node_at(route.origin(t)); };
  return (route.new_count > 0 ? score_route(problem, edit.hub, route.new_count, stop).rule_violation : 0) -
         parent.route_states[edit.route].violation;
}

/// Whether a move adds to the violation of its routes' limits by so little that the ranking could not tell.
HUBFRONT_KERNEL bool barely_violates(const ProblemView& problem, const Parent& parent,
                                     const Edits<int>& edits) {
  const Load<float> moved = moved_load(parent, edits);
  const auto nearly_full = [&](const Edit<int>& edit, float sign) {
    const RouteSummary<float>& route = parent.routes[edit.route];
    const float fill = lane_max(route.picked + sign * moved.picked, route.dropped + sign * moved.dropped);
    return edit.new_count() > 1 && fabsf(fill - 1) <= kLimitDoubt;
  };
  if (!parent.has_shifts && !nearly_full(edits.first, -1) && !nearly_full(edits.second, 1)) return false;
  return exact_violation_delta(problem, parent, edits.first) +
             exact_violation_delta(problem, parent, edits.second) >
         0;
}

/// The violation of the design at which a walk stands, leaving out the part that no move can change.
template <class Team>
HUBFRONT_KERNEL float parent_violation(const Team& team, const ProblemView& problem, const Parent& parent,
                                       const Trips& trips) {
  const bool late = parent.with_rules && problem.has_time_limit &&
                    trips.longest > problem.ranking.max_time * (1 + kLimitDoubt);
  return load_and_route_violation(team, problem, parent) +
         (late ? 1 - problem.ranking.max_time / trips.longest : 0);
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
  archive.offer(team, walker.weights, 0, walker.trips.longest,
                parent_violation(team, problem, parent, walker.trips), parent.genes);
  for (; walker.rounds_done < walk.rounds && !rounds.stop_requested(walker.rounds_done);
       ++walker.rounds_done) {
    const Choice choice = rounds.best(walker, result.moves_scored);
    walker.temperature *= cooling;
    if (!(choice.value < 0)) continue;
    const Edits<int> edits = edits_of(parent, choice.move);
    if (barely_violates(problem, parent, edits)) continue;
    commit(team, problem, parent, edits, walker.trips);
    ++result.commits;
    if (parent.timed) fit_sharpness(team, problem, parent, walk, walker.trips.longest, walker);
    archive.offer(team, walker.weights, choice.cost, walker.trips.longest,
                  parent_violation(team, problem, parent, walker.trips), parent.genes);
  }
  result.rounds = static_cast<std::uint32_t>(walker.rounds_done);
  result.archived = static_cast<std::uint32_t>(archive.pack(team));
  return result;
}

}  // namespace hubfront
