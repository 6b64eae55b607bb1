// Fills in a parent's tables for one route.
#pragma once

#include "engine/parent/parent.hpp"
#include "engine/rank/route_violation.hpp"
#include "engine/rank/stop_scan.hpp"
#include "engine/score/route.hpp"

namespace hubfront {

/// Fills in one table of segments for a route. Tails and reverse heads end at the hub, so they are built from
/// there as mirror images. All three are thus one loop, which the lanes of a warp can run side by side.
HUBFRONT_KERNEL void scan_route(const ProblemView& problem, const Parent& parent, const RouteSpan& route,
                                int which) {
  if (which == kReverseHeads && route.count < 2) return;
  const bool mirrored = which != kHeads;
  const int step = which == kTails ? -1 : 1;
  int position = which == kTails ? route.start + route.count - 1 : route.start;
  int last = parent.hubs[route.slot].node;
  Segment<float> scanned = hub_segment<float>();
  for (int left = route.count; left > 0; --left, position += step) {
    const int node = parent.node_at(position);
    const RankingArc<float> arc = problem.ranking.arcs(mirrored ? node : last, mirrored ? last : node);
    scanned = merge(scanned, arc, mirror_if(mirrored, ranking_stop(problem, parent, node)));
    parent.table(which)[node] = mirror_if(which == kTails, scanned);
    last = node;
  }
}

/// What a node sends less what it receives, in vehicle loads.
template <class I>
HUBFRONT_KERNEL FloatsOf<I> net_load(const ProblemView& problem, const I& node) {
  const Load<float>* loads = problem.ranking.loads;
  return look_up(node, [&](std::size_t i) { return loads[i].picked - loads[i].dropped; });
}

/// Fills in the profiles of a route's stops, and returns its rise; see VehicleLoadRule::peak_load.
HUBFRONT_KERNEL float profile_route(const ProblemView& problem, const Parent& parent,
                                    const RouteSpan& route) {
  float net = 0;
  float rise = 0;
  for (int t = 0; t < route.count; ++t) {
    const int node = parent.node_at(route.start + t);
    net += net_load(problem, node);
    rise = lane_max(rise, net);
    parent.profiles[node] = {net, rise, 0};
  }
  float tail_rise = 0;
  for (int t = route.count - 1; t >= 0; --t) {
    const int node = parent.node_at(route.start + t);
    tail_rise = lane_max(net_load(problem, node) + tail_rise, 0.0F);
    parent.profiles[node].tail_rise = tail_rise;
  }
  return rise;
}

/// Fills in the places, the loads, the summary and the state of a route whose heads are known. The weights of
/// its access times are left to weigh_route.
HUBFRONT_KERNEL void index_route(const ProblemView& problem, const Parent& parent, const RouteSpan& route) {
  if (route.count == 0) return;
  const int hub = parent.hubs[route.slot].node;
  const int first = parent.node_at(route.start);
  double picked = 0;
  double dropped = 0;
  Throughput throughput{0, 0};
  Load<float> load{};
  int last = hub;
  int node = first;
  for (int position = route.start, following = route.count - 1; following >= 0; ++position, --following) {
    const int next = following > 0 ? parent.node_at(position + 1) : hub;
    const Customer& customer = problem.customers[node];
    picked += customer.out;
    dropped += customer.in;
    throughput = throughput + customer.throughput;
    load = load + problem.ranking.loads[node];
    parent.loads[node] = load;
    parent.places[node] = {last, next, position, following, route.count, first, hub, route.slot};
    if (times_stops_singly(problem, parent)) {
      parent.route_states[node].access =
          node_access(problem.ranking.arcs(node, hub).time, problem.ranking.arcs(hub, node).time);
    }
    last = node;
    node = next;
  }
  const bool is_tour = route.count > 1;
  const RankingArc<float> home = problem.ranking.arcs(last, hub);
  const Segment<float> whole = merge(parent.table(kHeads)[last], home, hub_segment<float>());
  RouteSummary<float>& summary = parent.routes[first];
  RouteTotals<int, float> totals{route.count, VehicleLoadRule::least_load(load.picked, load.dropped),
                                 whole.duration};
  if (follows_peaks(problem, parent))
    totals.load =
        VehicleLoadRule::peak_load(load.picked, load.dropped, profile_route(problem, parent, route));
  summary = {load.picked, load.dropped, rough_size_violation(problem, parent, totals),
             is_tour ? ranking_tour_cost(problem, parent, whole, totals.load) : home.direct_cost};
  RouteState& state = parent.route_states[first];
  state.throughput = throughput;
  if (parent.limits_durations) add_rough_duration_violation(problem, parent, totals, summary.violation);
  if (order_can_violate(problem, parent) || follows_assignments(problem, parent)) {
    const RouteScore exact = score_route(problem, hub, route.count, ListedStops{parent.genes + route.start});
    state.violation = static_cast<int>(exact.rule_violation);
  } else {
    state.violation =
        size_violation(problem.route_limits, route_totals(problem, route.count, picked, dropped));
  }
  if (scans_trips(problem, parent)) {
    const TripTimes<float> trips =
        scan_stops(problem, parent, hub, route.count, [&](int t) { return route.start + t; });
    state.access = trips.access;
    parent.route_services[first].local = trips.local;
  } else if (!problem.direct_tour_time) {
    state.access = is_tour ? tour_access(whole.up, whole.down) : node_access(whole.up, whole.down);
  }
}

/// Works out how far a hub is above each of its limits, once its totals have changed.
HUBFRONT_KERNEL void compare_with_limits(HubState& hub) {
  const HubAmounts amounts = amounts_of(hub.throughput.with_routes(hub.routes));
  HUBFRONT_UNROLL
  for (int rule = 0; rule < HubRules::kCount; ++rule)
    hub.above[rule] = static_cast<float>(amounts.by_rule[rule] - hub.limits.by_rule[rule]) * (1 / kFullLoad);
}

/// Adds a route that has stops to the totals of its hub.
HUBFRONT_KERNEL void count_route(HubState& hub, const RouteState& route) {
  hub.throughput = hub.throughput + route.throughput;
  hub.route_violation += route.violation;
  ++hub.routes;
}

/// Takes it out of them again.
HUBFRONT_KERNEL void discount_route(HubState& hub, const RouteState& route) {
  hub.throughput = hub.throughput - route.throughput;
  hub.route_violation -= route.violation;
  --hub.routes;
}

}  // namespace hubfront
