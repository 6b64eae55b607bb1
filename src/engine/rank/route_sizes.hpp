// The first step in ranking a move: the stops and the load of its two routes, which refuse most moves that
// are refused at all.
#pragma once

#include "engine/rank/assignment_delta.hpp"
#include "engine/rank/hub_limit_delta.hpp"
#include "engine/rank/peak_load.hpp"
#include "engine/rank/route_violation.hpp"
#include "engine/rank/scalarisation.hpp"

namespace hubfront {

/// A peak load is summed anew for each move, so the violation of an overloaded tour can grow by this much
/// through rounding alone.
inline constexpr float kPeakNoise = 0x1p-21F;

/// The most stops that may change hubs in one move, where each has to be priced or timed by itself. The limit
/// keeps the work for a move independent of the length of its routes.
inline constexpr int kMostMigrants = 16;

/// The moves that are not void, and take no more stops to another hub than the walk can follow.
template <class I>
HUBFRONT_KERNEL MaskOf<I> has_few_migrants(const ProblemView& problem, const Parent& parent,
                                           const Edits<I>& edits) {
  if (!parent.with_hop_flows && !follows_assignments(problem, parent) &&
      !(parent.timed && times_stops_singly(problem, parent)))
    return edits.valid;
  return edits.valid && !(edits.between_hubs() && edits.migrants() > kMostMigrants);
}

/// One route of a move. All but `old` is about the route that the move makes.
template <class I, class F = FloatsOf<I>>
struct SizedRoute {
  RouteSummary<F> old;
  F dropped;
  RouteTotals<I, F> totals;
  F violation;
};

template <class I, class F = FloatsOf<I>>
struct SizedRoutes {
  SizedRoute<I> first;
  SizedRoute<I> second;
  Load<F> moved;  ///< From the first route to the second.
  Assignment<F> assigned;
  F most_violation;  ///< Of both routes together.

  [[nodiscard]] HUBFRONT_KERNEL MaskOf<I> is_allowed() const {
    return first.violation + second.violation <= most_violation;
  }
};

template <class I, class F>
HUBFRONT_KERNEL SizedRoute<I> size_route(const ProblemView& problem, const Parent& parent,
                                         const Edit<I>& edit, const RouteSummary<F>& old, const F& picked,
                                         const F& dropped) {
  const RouteTotals<I, F> totals{edit.new_count(), VehicleLoadRule::least_load(picked, dropped), 0.0F};
  return {old, dropped, totals, rough_size_violation(problem, parent, totals)};
}

/// Each load is the least that any order of the stops could have.
template <class I>
HUBFRONT_KERNEL SizedRoutes<I> size_routes(const ProblemView& problem, const Parent& parent,
                                           const Scalarisation<float>& weights, const Edits<I>& edits,
                                           const MaskOf<I>& needed) {
  using F = FloatsOf<I>;
  const RouteSummary<F> first = gather(parent.routes, edits.first.route);
  const RouteSummary<F> second = gather(parent.routes, edits.second.route);
  const Load<F> moved = moved_load(parent, edits);
  const F old_violation = first.violation + second.violation;
  F most_violation = lane_max(old_violation, F(weights.route_slack));
  Assignment<F> assigned{0.0F, 0.0F};
  if (follows_assignments(problem, parent)) {
    assigned = assignment_delta(problem, parent, edits, needed && edits.between_hubs());
    // No slack lets a stop go to a hub that may not serve it.
    most_violation = pick(assigned.barred > 0.0F, old_violation, most_violation) -
                     assigned.barred * kRoughViolationPerFault;
  }
  if (follows_peaks(problem, parent))
    most_violation = most_violation + pick(old_violation > 0.0F, F(kPeakNoise), F(0.0F));
  return {size_route(problem, parent, edits.first, first, first.picked - moved.picked,
                     first.dropped - moved.dropped),
          size_route(problem, parent, edits.second, second, second.picked + moved.picked,
                     second.dropped + moved.dropped),
          moved, assigned, most_violation};
}

/// Raises the load to the most that is on board in the order that the edit makes.
template <class I>
HUBFRONT_KERNEL void add_peak(const ProblemView& problem, const Parent& parent, const Edit<I>& edit,
                              const MaskOf<I>& needed, SizedRoute<I>& route) {
  route.totals.load = VehicleLoadRule::peak_load(route.totals.load, route.dropped,
                                                 rise_of_edited_route(problem, parent, edit, needed));
  route.violation = rough_size_violation(problem, parent, route.totals);
}

}  // namespace hubfront
