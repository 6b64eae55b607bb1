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
HUBFRONT_KERNEL Violation parent_violation(const Team& team, const ProblemView& problem, const Parent& parent,
                                           const Trips& trips) {
  const bool late = parent.with_rules && problem.has_time_limit &&
                    trips.longest > problem.ranking.max_time * (1 + kLimitDoubt);
  const Violation violation = load_and_route_violation(team, problem, parent);
  return {violation.routes, violation.others + (late ? 1 - problem.ranking.max_time / trips.longest : 0)};
}

/// A weight falls this many times as fast as it rises, so a walk settles at being within a limit for a
/// quarter of its rounds.
inline constexpr float kPenaltyFallRatio = 3;
/// The weights on violations stay in this range, in widths of the front.
inline constexpr float kLeastPenalty = 0x1p-12F;
inline constexpr float kMostPenalty = 0x1p12F;

/// The weight on a violation after one more round. See Walk::penalty_step.
HUBFRONT_KERNEL float adapt_penalty(float weight, float violation, float step) {
  return violation > 0 ? lane_min(weight * (1 + step), kMostPenalty)
                       : lane_max(weight * (1 - kPenaltyFallRatio * step), kLeastPenalty);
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
  const auto penalty_step = static_cast<float>(walk.penalty_step);
  Scalarisation<float>& weights = walker.weights;
  Violation violation = parent_violation(team, problem, parent, walker.trips);
  bool moved = true;  // Since the last offer to the archive.
  float cost_delta = 0;
  for (;; ++walker.rounds_done) {
    const bool ends = walker.rounds_done >= walk.rounds || rounds.stop_requested(walker.rounds_done);
    if (moved && (walker.rounds_done >= walk.burn_in || ends)) {
      archive.offer(team, weights, cost_delta, walker.trips.longest, violation.total(), parent.genes);
      moved = false;
    }
    if (ends) break;
    const Choice choice = rounds.best(walker, result.moves_scored);
    walker.temperature *= cooling;
    if (penalty_step > 0) {
      weights.violation_weight = adapt_penalty(weights.violation_weight, violation.others, penalty_step);
      weights.route_violation_weight =
          adapt_penalty(weights.route_violation_weight, violation.routes, penalty_step);
    }
    if (!(choice.value < 0)) continue;
    const Edits<int> edits = edits_of(parent, choice.move);
    if (weights.route_slack == 0 && barely_violates(problem, parent, edits)) continue;
    commit(team, problem, parent, edits, walker.trips);
    ++result.commits;
    if (parent.timed) fit_sharpness(team, problem, parent, walk, walker.trips.longest, walker);
    violation = parent_violation(team, problem, parent, walker.trips);
    cost_delta = choice.cost;
    moved = true;
  }
  result.rounds = static_cast<std::uint32_t>(walker.rounds_done);
  result.violation_weight = weights.violation_weight;
  result.route_violation_weight = weights.route_violation_weight;
  result.archived = static_cast<std::uint32_t>(archive.pack(team));
  return result;
}

}  // namespace hubfront
