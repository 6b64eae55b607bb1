// Fills in a parent's tables for the mean time and the late share.
#pragma once

#include "engine/parent/lane_tables.hpp"
#include "engine/parent/parent.hpp"
#include "engine/rank/late_share.hpp"
#include "engine/rank/stop_scan.hpp"
#include "engine/score/trip_sums.hpp"

namespace hubfront {

/// A walk counts its late flow once in so many rounds, which makes that a small part of its work.
HUBFRONT_KERNEL int rounds_per_count(const ProblemView& problem) {
  return 1 + problem.nodes / 16 + (problem.nodes / 64) * (problem.nodes / 64) / 2;
}

/// Sets the delays of a route whose heads are known.
HUBFRONT_KERNEL void delay_route(const ProblemView& problem, const Parent& parent, const RouteSpan& route) {
  const int hub = parent.hubs[route.slot].node;
  const int last = route.count > 0 ? parent.node_at(route.start + route.count - 1) : hub;
  const float duration = parent.table(kHeads)[last].duration + problem.ranking.arcs(last, hub).time;
  const Delays<float> own = scan_delays(problem, parent, route.slot, hub, route.count, duration,
                                        [&](int t) { return route.start + t; });
  if (route.count > 0) parent.route_delays[parent.node_at(route.start)] = own;
}

HUBFRONT_KERNEL void set_wait(const ProblemView& problem, const Parent& parent, int slot) {
  HubDelays<float>& hub = parent.hub_delays[slot];
  hub.load = static_cast<float>(parent.hubs[slot].throughput.load) * (1 / kFullLoad);
  hub.wait = rough_wait(problem.ranking, hub.wait_curve, hub.load);
}

/// Adds up the routes of every hub, and then the hubs. Unless the late flow has just been `counted`, its
/// share follows the estimates.
template <class Team>
HUBFRONT_KERNEL void sum_delays(const Team& team, const ProblemView& problem, const Parent& parent,
                                bool counted) {
  for (int slot = team.rank(); slot < parent.hub_count; slot += Team::kSize) {
    set_wait(problem, parent, slot);
    HubDelays<float>& hub = parent.hub_delays[slot];
    Delays<float> sum = own_delays(problem, parent, slot, hub.counted_wait);
    HUBFRONT_KEEP_LOOP
    for (int q = parent.hubs[slot].start + 1; q < parent.hubs[slot + 1].start;
         q += parent.places[parent.node_at(q)].count)
      sum = sum + parent.route_delays[parent.node_at(q)];
    hub.weight = sum.weight;
    const float hops = times_hop_flows(problem, parent) ? sum_lanes_from(parent, slot, kLaneTimes) : 0;
    parent.hub_totals[slot] =
        sum + Delays<float>{0, sum.weight * hub.wait + hops, hub.late_slope * (hub.wait - hub.counted_wait)};
  }
  team.sync();  // Every hub has its totals.
  if (team.rank() == 0) {
    Delays<float> all{0, 0, 0};
    for (int slot = 0; slot < parent.hub_count; ++slot) all = all + parent.hub_totals[slot];
    DesignDelays& design = *parent.delays;
    design.mean_time = all.delay;
    if (counted) {
      design.late_offset = design.late - all.late;
    } else {
      design.late = all.late + design.late_offset;
    }
  }
  team.sync();  // The design has its totals.
}

/// How the late share grows with the wait at a hub whose curves are drawn.
HUBFRONT_KERNEL float late_slope(const ProblemView& problem, const Parent& parent, const Legs& legs,
                                 int slot) {
  const float step = problem.ranking.on_time.deadline / kLateIntervals;
  const double per_time = 1 / problem.ranking.time_unit;
  float rise = 0;
  HUBFRONT_KEEP_LOOP
  for (int task = 2 * parent.hubs[slot].start; task < 2 * parent.hubs[slot + 1].start; ++task) {
    const int node = parent.node_at(task / 2);
    const float sign = task % 2 == 0 ? 1 : -1;
    rise += sign * late_weight(problem, parent, slot, problem.ranking.trip_weights[node],
                               ranking_value(legs.up[node] * per_time) + sign * step,
                               ranking_value(legs.down[node] * per_time) + sign * step);
  }
  return rise / (2 * step);
}

/// Counts the late flow, and draws the curves of all hubs for the design as it stands. The waits are those of
/// the ranking.
template <class Team>
HUBFRONT_KERNEL void count_late_share(const Team& team, const ProblemView& problem, const Parent& parent) {
  const Legs legs = legs_at(problem, parent.legs);
  const auto hub_at = [&](int slot) {
    return HubWait{parent.hubs[slot].node, parent.hub_delays[slot].wait * problem.ranking.time_unit};
  };
  time_legs(team, problem, parent.genes, parent.used, hub_at, legs);
  const Flow late = count_late_flow(team, problem, parent.genes, parent.used, legs);
  if (team.rank() == 0) parent.delays->late = static_cast<float>(1 - share_on_time(problem, late));
  for (int curve = team.rank(); curve < 2 * parent.hub_count; curve += Team::kSize)
    draw_late_curve(problem, parent, legs, curve);
  team.sync();  // The curves are drawn.
  for (int slot = team.rank(); slot < parent.hub_count; slot += Team::kSize)
    parent.hub_delays[slot].late_slope = late_slope(problem, parent, legs, slot);
}

/// Fills in all these tables afresh, for a parent whose other tables are complete.
template <class Team>
HUBFRONT_KERNEL void measure_delays(const Team& team, const ProblemView& problem, const Parent& parent) {
  team.sync();  // Every member has finished reading the old tables.
  for (int slot = team.rank(); slot < parent.hub_count; slot += Team::kSize) {
    HubDelays<float>& hub = parent.hub_delays[slot];
    hub = {.wait_curve = parent.times[slot].wait_curve};
    set_wait(problem, parent, slot);
    hub.counted_wait = hub.wait;
    parent.route_delays[parent.hubs[slot].node] = {};
  }
  if (team.rank() == 0) *parent.delays = {};
  team.sync();  // The hubs have their waits.
  if (counts_late_flow(problem)) count_late_share(team, problem, parent);
  for (int q = team.rank(); q < parent.used; q += Team::kSize) {
    const Visit<int> visit = parent.visit(parent.node_at(q));
    if (visit.route == visit.node && visit.count > 0)
      delay_route(problem, parent, {visit.slot, q, visit.count});
  }
  team.sync();  // The routes have their delays.
  sum_delays(team, problem, parent, true);
}

}  // namespace hubfront
