// Ranks moves against a parent: the change that each makes to cost, time and violation, and to their weighted
// sum. These are approximations in float. They decide which move is made, and are never reported.
#pragma once

#include "engine/moves/gene_edit.hpp"
#include "engine/rank/delay_delta.hpp"
#include "engine/rank/hub_limit_delta.hpp"
#include "engine/rank/route_sizes.hpp"
#include "engine/rank/scalarisation.hpp"
#include "engine/rank/stop_scan.hpp"
#include "engine/rank/time_delta.hpp"
#include "engine/rank/truck_delta.hpp"

namespace hubfront {

/// A gain below this part of the cost of a move's routes may be rounding error, and does not count.
inline constexpr float kCostNoise = 0x1p-21F;

/// How much the violation of the limits on trips weighs beside the others. It weighs more because one move
/// does little to the smooth maximum, or to a share of all flow.
inline constexpr float kLatenessWeight = 8;

template <class F>
struct Delta {
  /// False if the move is void or refused, and the rest then means nothing. A move is refused if it adds
  /// more to the violation of the routes' limits than the slack allows, or takes too many stops to another
  /// hub.
  MaskOf<F> ranked;
  F value;  ///< The change in the weighted sum that the walk lowers.
  F cost;
  F time;  ///< The change in the objective of time. For the longest trip, it is that in the smooth maximum.
  F violation;  ///< The change in the violation of all limits but those on trips.
  F promise;    ///< An estimate of the change in the violation of `min_on_time`.

  HUBFRONT_KERNEL void add_cost(const F& added, const Scalarisation<float>& weights) {
    cost = cost + added;
    value = value + added * weights.cost_weight;
  }

  HUBFRONT_KERNEL void add_hub_violation(const F& added, const Scalarisation<float>& weights) {
    violation = violation + added;
    value = value + added * weights.violation_weight;
  }
};

/// Goes through the route that an edit makes, in the lanes that need it.
template <class I>
HUBFRONT_KERNEL auto scan_edited_route(const ProblemView& problem, const Parent& parent, const Edit<I>& edit,
                                       const MaskOf<I>& needed) {
  const EditedStops<I> stops(parent, edit);
  return scan_stops(problem, parent, edit.hub, pick(needed, stops.new_count, I(0)),
                    [&](int t) { return stops.origin(t); });
}

/// Ranks all that moves change but the cost of the hops.
template <class I>
HUBFRONT_KERNEL Delta<FloatsOf<I>> rank_without_hops(const ProblemView& problem, const Parent& parent,
                                                     const Scalarisation<float>& weights, const Trips& trips,
                                                     const Edits<I>& edits) {
  using F = FloatsOf<I>;
  Delta<F> delta{has_few_migrants(problem, parent, edits), 0.0F, 0.0F, 0.0F, 0.0F, 0.0F};
  if (!any_lane(delta.ranked)) return delta;
  SizedRoutes<I> sized = size_routes(problem, parent, weights, edits, delta.ranked);
  delta.ranked = delta.ranked && sized.is_allowed();
  if (!any_lane(delta.ranked)) return delta;
  const RouteSummary<F>& first = sized.first.old;
  const RouteSummary<F>& second = sized.second.old;
  const Load<F>& moved = sized.moved;

  if (follows_peaks(problem, parent)) {
    add_peak(problem, parent, edits.first, delta.ranked, sized.first);
    add_peak(problem, parent, edits.second, delta.ranked, sized.second);
    delta.ranked = delta.ranked && sized.is_allowed();
    if (!any_lane(delta.ranked)) return delta;
  }

  const RouteRank<F> new_first =
      rank_edited_route(problem, parent, edits.first, sized.first.totals.load, delta.ranked);
  const RouteRank<F> new_second =
      rank_edited_route(problem, parent, edits.second, sized.second.totals.load, delta.ranked);
  if (parent.limits_durations) {
    sized.first.totals.duration = new_first.duration;
    sized.second.totals.duration = new_second.duration;
    add_rough_duration_violation(problem, parent, sized.first.totals, sized.first.violation);
    add_rough_duration_violation(problem, parent, sized.second.totals, sized.second.violation);
    delta.ranked = delta.ranked && sized.is_allowed();
  }
  const MaskOf<I> two_hubs = delta.ranked && edits.between_hubs();
  delta.violation = (sized.first.violation + sized.second.violation) - (first.violation + second.violation);
  if (follows_assignments(problem, parent))
    delta.violation = delta.violation + sized.assigned.barred * kRoughViolationPerFault;
  delta.value = delta.violation * weights.route_violation_weight;
  if (F at_hubs = 0.0F; hub_violation_delta(problem, parent, edits, two_hubs, moved, at_hubs)) {
    delta.add_hub_violation(at_hubs, weights);
  }

  if (parent.priced) {
    const F before = first.cost + second.cost;
    delta.cost = (new_first.cost + new_second.cost) - before;
    delta.value = delta.value + (delta.cost + before * kCostNoise) * weights.cost_weight;
    if (follows_assignments(problem, parent)) delta.add_cost(sized.assigned.cost, weights);
  }
  if (parent.with_rules && parent.priced && problem.ranking.handling_costs != nullptr) {
    const auto cost_at = [&](const I& slot) {
      return look_up(slot, [&](std::size_t k) { return parent.hubs[k].handling_cost; });
    };
    delta.add_cost(moved.at_hub * (cost_at(edits.second.slot) - cost_at(edits.first.slot)), weights);
  }
  if (parent.timed) {
    RouteChange<F> first_change{
        first.weights, {{new_first.up, new_first.down}}, sized.first.totals.stops > 1};
    RouteChange<F> second_change{
        second.weights, {{new_second.up, new_second.down}}, sized.second.totals.stops > 1};
    if (scans_trips(problem, parent)) {
      first_change.trips = scan_edited_route(problem, parent, edits.first, delta.ranked);
      second_change.trips = scan_edited_route(problem, parent, edits.second, delta.ranked);
    }
    delta.time = time_delta(problem, parent, trips, edits, two_hubs, first_change, second_change,
                            pick(two_hubs, moved.at_hub, F(0.0F)));
    if (minds_longest_trip(problem, parent))
      delta.value = delta.value + weights.value_of_time(trips.longest, delta.time);
    if (const TripLimit<float>& limit = problem.ranking.trip_limit; parent.with_rules && limit.applies) {
      const F lateness =
          limit.violation_change(trips.longest, delta.time, static_cast<float>(1 / kRankingRange));
      delta.value = delta.value + lateness * (kLatenessWeight * weights.violation_weight);
    }
  }
  if (!minds_longest_trip(problem, parent)) delta.time = 0.0F;
  if (follows_delays(parent)) {
    const Delays<F> change = delay_delta(problem, parent, edits, delta.ranked, new_first.duration,
                                         new_second.duration, pick(two_hubs, moved.at_hub, F(0.0F)));
    if (!minds_longest_trip(problem, parent)) delta.time = sums_delays(problem) ? change.delay : change.late;
    const OnTimeRule<float>& promise = problem.ranking.on_time;
    delta.promise =
        promise.violation(change.late + parent.delays->late) - promise.violation(parent.delays->late);
    delta.value = delta.value + delta.promise * (kLatenessWeight * weights.violation_weight);
  }
  return delta;
}

/// Adds the changes that are linear in the flow between hubs: its cost, its time, and how much of it is
/// stranded. `reroute(table, wanted)` sums the change in each hop's flow times its cell in a table. It is
/// called from one place, so that a kernel has its code only once.
template <class I, class F, class Reroute>
HUBFRONT_KERNEL void add_hop_terms(const ProblemView& problem, const Parent& parent,
                                   const Scalarisation<float>& weights, const I& first_slot,
                                   const I& second_slot, const Reroute& reroute, Delta<F>& delta) {
  if (!parent.with_hop_flows) return;
  if (!parent.with_all_rules) return delta.add_cost(reroute(parent.hop_costs, MaskOf<I>(true)), weights);
  enum Term : int { kFlowCost, kFlowTime, kStranded, kTerms };
  const auto missing_hops = [&](const I& slot) {
    return look_up(slot, [&](std::size_t k) { return parent.hubs[k].missing_hops; });
  };
  HUBFRONT_KEEP_LOOP
  for (int term = 0; term < kTerms; ++term) {
    if (term == kFlowCost && !(parent.priced && problem.ranking.hub_links.flow_rate > 0)) continue;
    if (term == kFlowTime && !times_hop_flows(problem, parent)) continue;
    if (term == kStranded && !strands_flow(problem, parent)) continue;
    MaskOf<I> wanted = true;
    if (term == kStranded) wanted = missing_hops(first_slot) + missing_hops(second_slot) > 0;
    const F change =
        reroute(term == kFlowCost ? parent.hop_costs
                                  : parent.lane_table(term == kFlowTime ? kLaneTimes : kLaneMissing),
                wanted);
    if (term == kFlowCost) delta.add_cost(change, weights);
    if (term == kFlowTime) delta.time = delta.time + change;
    if (term == kStranded) delta.add_hub_violation(change * stranded_flow_weight(problem), weights);
  }
}

/// Adds the value of the change in the mean time or the late share, once that change is complete.
template <class F>
HUBFRONT_KERNEL void value_delays(const ProblemView& problem, const Parent& parent,
                                  const Scalarisation<float>& weights, const Trips& trips, Delta<F>& delta) {
  if (follows_delays(parent) && !minds_longest_trip(problem, parent))
    delta.value = delta.value + weights.value_of_time(time_objective(problem, parent, trips), delta.time);
}

template <class I>
HUBFRONT_KERNEL Delta<FloatsOf<I>> rank_moves(const ProblemView& problem, const Parent& parent,
                                              const Scalarisation<float>& weights, const Trips& trips,
                                              const Edits<I>& edits) {
  Delta<FloatsOf<I>> delta = rank_without_hops(problem, parent, weights, trips, edits);
  const MaskOf<I> two_hubs = delta.ranked && edits.between_hubs();
  const auto reroute = [&](const FloatBlock* table, const MaskOf<I>& wanted) {
    return hop_cost_delta(problem, parent, table, edits, two_hubs && wanted);
  };
  add_hop_terms(problem, parent, weights, edits.first.slot, edits.second.slot, reroute, delta);
  value_delays(problem, parent, weights, trips, delta);
  if (prices_trucks(problem, parent))
    delta.add_cost(truck_cost_delta(problem, parent, edits, two_hubs), weights);
  return delta;
}

/// The same for a team with a move in each member, all of which must call this.
template <class Team>
HUBFRONT_KERNEL Delta<float> rank_moves(const Team& team, const ProblemView& problem, const Parent& parent,
                                        const Scalarisation<float>& weights, const Trips& trips,
                                        const Edits<int>& edits) {
  const Migration migration = migration_of(edits, migrants_of(parent, edits), 0);
  Delta<float> delta = rank_without_hops(problem, parent, weights, trips, edits);
  const bool needed = delta.ranked && migration.first_slot != migration.second_slot;
  const auto reroute = [&](const FloatBlock* table, bool wanted) {
    return hop_cost_delta(team, problem, parent, table, needed && wanted ? migration : Migration{});
  };
  add_hop_terms(problem, parent, weights, int{migration.first_slot}, int{migration.second_slot}, reroute,
                delta);
  value_delays(problem, parent, weights, trips, delta);
  if (prices_trucks(problem, parent))
    delta.add_cost(needed ? truck_cost_delta<float>(problem, parent, migration) : 0.0F, weights);
  return delta;
}

}  // namespace hubfront
