// Ranks moves against a parent: the change that each makes to cost, time and violation, and to their weighted
// sum. These are approximations in float. They decide which move is made, and are never reported.
#pragma once

#include "engine/rank/hop_delta.hpp"
#include "engine/rank/hub_limit_delta.hpp"
#include "engine/rank/route_limits.hpp"
#include "engine/rank/scalarisation.hpp"
#include "engine/rank/time_delta.hpp"

namespace hubfront {

/// A gain below this part of the cost of a move's routes may be rounding error, and does not count.
inline constexpr float kCostNoise = 0x1p-21F;

/// The most stops that may change hubs in one move, where each has to be priced or timed by itself. The limit
/// keeps the work for a move independent of the length of its routes.
inline constexpr int kMostMigrants = 16;

/// How much the violation of the limit on the longest trip weighs beside the others. It weighs more because
/// the smooth maximum understates what a move does to that trip.
inline constexpr float kLatenessWeight = 8;

/// The change in the violation of the limit on the longest trip, if that trip changes as the smooth maximum
/// does.
template <class F>
HUBFRONT_KERNEL F lateness_delta(const ProblemView& problem, const Trips& trips, const F& time_delta) {
  const float late = trips.longest - problem.ranking.max_time;
  const float scale =
      lane_max(lane_max(trips.longest, problem.ranking.max_time), static_cast<float>(1 / kRankingRange));
  return lane_max(time_delta + lane_min(late, 0.0F), -lane_max(late, 0.0F)) * (1 / scale);
}

template <class F>
struct Delta {
  /// False if the move is void or refused, and the rest then means nothing. A move is refused if it adds
  /// more to the violation of the routes' limits than the slack allows, or takes too many stops to another
  /// hub.
  MaskOf<F> ranked;
  F value;  ///< Of the scalarisation.
  F cost;
  F time;       ///< Of the smooth maximum.
  F violation;  ///< Of all limits but that on the longest trip.

  HUBFRONT_KERNEL void add_cost(const F& added, const Scalarisation<float>& weights) {
    cost = cost + added;
    value = value + added * weights.cost_weight;
  }
};

/// Ranks all that moves change but the cost of the hops.
template <class I>
HUBFRONT_KERNEL Delta<FloatsOf<I>> rank_without_hops(const ProblemView& problem, const Parent& parent,
                                                     const Scalarisation<float>& weights, const Trips& trips,
                                                     const Edits<I>& edits) {
  using F = FloatsOf<I>;
  Delta<F> delta{edits.valid, 0.0F, 0.0F, 0.0F, 0.0F};
  if (parent.hops_priced || (parent.timed && problem.direct_tour_time))
    delta.ranked = delta.ranked && !(edits.between_hubs() && edits.migrants() > kMostMigrants);
  if (!any_lane(delta.ranked)) return delta;

  const RouteSummary<F> first = gather(parent.routes, edits.first.route);
  const RouteSummary<F> second = gather(parent.routes, edits.second.route);
  const I first_stops = edits.first.new_count();
  const I second_stops = edits.second.new_count();
  const Load<F> moved = moved_load(parent, edits);
  const F old_violation = first.violation + second.violation;
  const F most_violation = lane_max(old_violation, F(weights.route_slack));
  F first_violation = rough_size_violation(problem, parent, first_stops, first.picked - moved.picked,
                                           first.dropped - moved.dropped);
  F second_violation = rough_size_violation(problem, parent, second_stops, second.picked + moved.picked,
                                            second.dropped + moved.dropped);
  delta.ranked = delta.ranked && first_violation + second_violation <= most_violation;
  if (!any_lane(delta.ranked)) return delta;

  const RouteRank<F> new_first = rank_edited_route(problem, parent, edits.first, delta.ranked);
  const RouteRank<F> new_second = rank_edited_route(problem, parent, edits.second, delta.ranked);
  if (parent.has_shifts) {
    first_violation = first_violation + rough_shift_violation(problem, first_stops, new_first.duration);
    second_violation = second_violation + rough_shift_violation(problem, second_stops, new_second.duration);
    delta.ranked = delta.ranked && first_violation + second_violation <= most_violation;
  }
  const MaskOf<I> two_hubs = delta.ranked && edits.between_hubs();
  delta.violation = (first_violation + second_violation) - old_violation;
  delta.value = delta.violation * weights.route_violation_weight;
  if (problem.has_load_limits || (parent.with_rules && problem.has_capacities)) {
    const F at_hubs = hub_violation_delta(problem, parent, edits, two_hubs, moved);
    delta.violation = delta.violation + at_hubs;
    delta.value = delta.value + at_hubs * weights.violation_weight;
  }

  if (parent.priced) {
    const F before = first.cost + second.cost;
    delta.cost = (new_first.cost + new_second.cost) - before;
    delta.value = delta.value + (delta.cost + before * kCostNoise) * weights.cost_weight;
  }
  if (parent.timed) {
    delta.time = time_delta(
        problem, parent, trips, edits, two_hubs, RouteChange<F>{first.weights, new_first, first_stops > 1},
        RouteChange<F>{second.weights, new_second, second_stops > 1}, pick(two_hubs, moved.at_hub, F(0.0F)));
    delta.value = delta.value + weights.value_of_time(trips.longest, delta.time);
    if (parent.with_rules && problem.has_time_limit)
      delta.value = delta.value +
                    lateness_delta(problem, trips, delta.time) * (kLatenessWeight * weights.violation_weight);
  }
  return delta;
}

template <class I>
HUBFRONT_KERNEL Delta<FloatsOf<I>> rank_moves(const ProblemView& problem, const Parent& parent,
                                              const Scalarisation<float>& weights, const Trips& trips,
                                              const Edits<I>& edits) {
  Delta<FloatsOf<I>> delta = rank_without_hops(problem, parent, weights, trips, edits);
  if (parent.hops_priced)
    delta.add_cost(hop_cost_delta(problem, parent, edits, delta.ranked && edits.between_hubs()), weights);
  return delta;
}

/// The same for a team with a move in each member, all of which must call this.
template <class Team>
HUBFRONT_KERNEL Delta<float> rank_moves(const Team& team, const ProblemView& problem, const Parent& parent,
                                        const Scalarisation<float>& weights, const Trips& trips,
                                        const Edits<int>& edits) {
  const Migration migration = migration_of(edits, migrants_of(parent, edits), 0);
  Delta<float> delta = rank_without_hops(problem, parent, weights, trips, edits);
  if (parent.hops_priced) {
    const bool needed = delta.ranked && migration.first_slot != migration.second_slot;
    delta.add_cost(hop_cost_delta(team, problem, parent, needed ? migration : Migration{}), weights);
  }
  return delta;
}

}  // namespace hubfront
