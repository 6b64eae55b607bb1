// Ranks moves against a parent: the change that each makes to cost, time and violation, and to their weighted
// sum. These are approximations in float. They decide which move is made, and are never reported.
#pragma once

#include "kernels/hop_delta.hpp"
#include "kernels/load_delta.hpp"
#include "kernels/scalarisation.hpp"
#include "kernels/time_delta.hpp"

namespace hubfront {

/// A gain below this part of the cost of a move's routes may be rounding error, and does not count.
inline constexpr float kCostNoise = 0x1p-21F;

/// The most stops that may change hubs in one move, where each has to be priced or timed by itself. The limit
/// keeps the work for a move independent of the length of its routes.
inline constexpr int kMostMigrants = 16;

template <class F>
struct Delta {
  /// False if the move is void or refused, and the rest then means nothing. A move is refused if it overloads
  /// the vehicles more than they are now, or takes too many stops to another hub.
  MaskOf<F> ranked;
  F value;  ///< Of the scalarisation.
  F cost;
  F time;  ///< Of the smooth maximum.
  F violation;
};

template <class I>
HUBFRONT_KERNEL Delta<FloatsOf<I>> rank_moves(const ProblemView& problem, const Parent& parent,
                                              const Scalarisation<float>& weights, const Trips& trips,
                                              const Edits<I>& edits) {
  using F = FloatsOf<I>;
  Delta<F> delta{edits.valid, 0.0F, 0.0F, 0.0F, 0.0F};
  if (parent.hops_priced || (parent.timed && problem.direct_tour_time))
    delta.ranked = delta.ranked && !(edits.between_hubs() && edits.migrants() > kMostMigrants);
  if (!any_lane(delta.ranked)) return delta;

  const RouteSummary<F> first = gather(parent.routes, edits.first.route);
  const RouteSummary<F> second = gather(parent.routes, edits.second.route);
  const MaskOf<I> first_is_tour = edits.first.new_count() > 1;
  const MaskOf<I> second_is_tour = edits.second.new_count() > 1;
  const NewLoads<F> loads = new_loads(parent, edits, first.load(), second.load());
  delta.violation =
      (rough_violation(loads.first, first_is_tour) + rough_violation(loads.second, second_is_tour)) -
      (first.violation + second.violation);
  delta.ranked = delta.ranked && delta.violation <= 0.0F;
  if (!any_lane(delta.ranked)) return delta;

  const MaskOf<I> two_hubs = delta.ranked && edits.between_hubs();
  const F moved = pick(two_hubs, loads.moved, F(0.0F));
  if (problem.has_load_limits)
    delta.violation = delta.violation + hub_violation_delta(problem, parent, edits, moved);
  delta.value = delta.violation * weights.violation_weight;

  const RouteRank<F> new_first = rank_edited_route(problem, parent, edits.first, delta.ranked);
  const RouteRank<F> new_second = rank_edited_route(problem, parent, edits.second, delta.ranked);
  if (parent.priced) {
    const F before = first.cost + second.cost;
    delta.cost = (new_first.cost + new_second.cost) - before;
    if (parent.hops_priced) delta.cost = delta.cost + hop_cost_delta(problem, parent, edits, two_hubs);
    delta.value = delta.value + (delta.cost + before * kCostNoise) * weights.cost_weight;
  }
  if (parent.timed) {
    delta.time = time_delta(problem, parent, trips, edits, two_hubs,
                            RouteChange<F>{first.weights, new_first, first_is_tour},
                            RouteChange<F>{second.weights, new_second, second_is_tour}, moved);
    delta.value = delta.value + weights.value_of_time(trips.smooth, delta.time);
  }
  return delta;
}

}  // namespace hubfront
