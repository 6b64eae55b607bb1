// Cost, load and reach of one direct link or tour.
#pragma once

#include "kernels/lanes.hpp"

namespace hubfront {

struct RouteScore {
  double cost;
  std::int64_t rule_violation;
  Flow load;
  AccessTimes<double> access;
};

/// The reach of a hub that serves only itself.
HUBFRONT_KERNEL AccessTimes<double> hub_access() { return {0, 0, kNoTrip}; }

/// The reach of two disjoint sets together. It is exact in any order of joining.
HUBFRONT_KERNEL AccessTimes<double> join(const AccessTimes<double>& a, const AccessTimes<double>& b) {
  return {lane_max(a.up, b.up), lane_max(a.down, b.down),
          lane_max(lane_max(a.within, b.within), lane_max(a.up + b.down, b.up + a.down))};
}

HUBFRONT_KERNEL AccessTimes<double> direct_access(const ProblemView& problem, int hub, int node) {
  return {arc_between(problem, node, hub).time, arc_between(problem, hub, node).time, kNoTrip};
}

HUBFRONT_KERNEL bool fits_vehicle(const ProblemView& problem, double picked, double dropped) {
  return picked <= problem.max_pickup && dropped <= problem.max_delivery;
}

/// 0 for a tour that fits its vehicle; otherwise up to one whole, growing with the load.
HUBFRONT_KERNEL std::int64_t vehicle_violation(const ProblemView& problem, double picked, double dropped) {
  if (fits_vehicle(problem, picked, dropped)) return 0;
  if (problem.max_pickup < 0) return kWholeViolation;
  const double load = dropped > problem.max_delivery ? lane_max(picked, dropped) : picked;
  return 1 + static_cast<std::int64_t>((1 - problem.max_pickup / load) * kWholeViolation);
}

/// Walks the route hub -> stop(0) -> ... -> stop(count - 1) -> hub.
template <class Stop>
HUBFRONT_KERNEL RouteScore score_route(const ProblemView& problem, int hub, int count, const Stop& stop) {
  if (count == 0) return {0, 0, 0, {kNoTrip, kNoTrip, kNoTrip}};
  int node = stop(0);
  const Site& first = problem.sites[node];
  const Arc& out = arc_between(problem, hub, node);
  if (count == 1) {
    const Arc& back = arc_between(problem, node, hub);
    return {first.direct_out * back.unit_cost + first.direct_in * out.unit_cost + back.link_cost, 0,
            first.load, AccessTimes<double>{back.time, out.time, kNoTrip}};
  }

  double picked = first.out;
  double dropped = first.in;
  double distance = out.unit_cost;  // Unit cost from the hub to here, which each delivery pays.
  double picking = 0;
  double dropping = first.in * distance;
  double links = out.link_cost;
  double between = 0;  // Time from the first stop to here.
  Flow load = first.load;
  for (int t = 1; t < count; ++t) {
    const int next = stop(t);
    const Arc& arc = arc_between(problem, node, next);
    const Site& site = problem.sites[next];
    picking += picked * arc.unit_cost;
    distance += arc.unit_cost;
    dropping += site.in * distance;
    links += arc.link_cost;
    between += arc.time;
    picked += site.out;
    dropped += site.in;
    load += site.load;
    node = next;
  }
  const Arc& back = arc_between(problem, node, hub);
  picking += picked * back.unit_cost;

  // No time is negative, so the first stop has the longest way up and the last the longest way down.
  const double up = between + back.time;
  const double down = between + out.time;
  AccessTimes<double> access{up, down, up + down};
  if (problem.direct_tour_time) {
    access = direct_access(problem, hub, stop(0));
    for (int t = 1; t < count; ++t) access = join(access, direct_access(problem, hub, stop(t)));
  }
  return {problem.collect_rate * picking + problem.deliver_rate * dropping + (links + back.link_cost),
          vehicle_violation(problem, picked, dropped), load, access};
}

/// Reads the stops of a route that stands in a row of genes.
struct ListedStops {
  const Gene* first;
  HUBFRONT_KERNEL int operator()(int t) const { return node_of(first[t]); }
};

/// The number of stops of the route that begins at `start`, in a row of `nodes` genes.
HUBFRONT_KERNEL int route_length(const Gene* genes, int start, int nodes) {
  int end = start + 1;
  while (end < nodes && !is_flagged(genes[end])) ++end;
  return end - start;
}

}  // namespace hubfront
