// The exact cost, load and access times of one direct link or tour.
#pragma once

#include "engine/score/access.hpp"
#include "engine/score/segment.hpp"

namespace hubfront {

struct RouteScore {
  double cost;
  std::int64_t rule_violation;
  Throughput throughput;
  TripTimes<double> trips;
};

HUBFRONT_KERNEL AccessTimes<double> direct_access(const ProblemView& problem, int hub, int node) {
  return node_access(problem.arcs(node, hub).time, problem.arcs(hub, node).time);
}

/// The cost of serving a node by a direct link to a hub.
HUBFRONT_KERNEL double direct_cost(const ProblemView& problem, int hub, int node) {
  return problem.route_prices.direct_link(problem.customers[node], problem.arcs(node, hub),
                                          problem.arcs(hub, node));
}

/// The time that a vehicle takes to serve one node and return.
HUBFRONT_KERNEL double round_trip_time(const ProblemView& problem, int hub, int node) {
  return problem.arcs(hub, node).time + problem.customers[node].stop_time + problem.arcs(node, hub).time;
}

/// What the rules see of a route whose stops send and receive so much, if its load is the least that
/// any order of them gives.
HUBFRONT_KERNEL RouteTotals<int, double> route_totals(const ProblemView& problem, int stops, double sent,
                                                      double received, double duration = 0) {
  return {stops, VehicleLoadRule::least_load(sent, problem.counts_deliveries ? received : 0), duration};
}

struct TourSums {
  Segment<double> segment;
  double picked;
  double dropped;
  Throughput throughput;
  double rise;  ///< See VehicleLoadRule::peak_load. It stays 0 where the order of the stops does not matter.

  /// What the rules see of the tour.
  [[nodiscard]] HUBFRONT_KERNEL RouteTotals<int, double> totals(const ProblemView& problem, int stops) const {
    if (!problem.order_sets_load) return route_totals(problem, stops, picked, dropped, segment.duration);
    return {stops, VehicleLoadRule::peak_load(picked, dropped, rise), segment.duration};
  }
};

/// Sums up the tour hub -> stop(0) -> ... -> stop(count - 1) -> hub.
template <class Stop>
HUBFRONT_KERNEL TourSums sum_tour(const ProblemView& problem, int hub, int count, const Stop& stop) {
  TourSums sums{hub_segment<double>(), 0, 0, {0, 0}, 0};
  int last = hub;
  for (int t = 0; t < count; ++t) {
    const int node = stop(t);
    const Customer& customer = problem.customers[node];
    sums = {merge(sums.segment, problem.arcs(last, node),
                  stop_segment(problem.route_prices.collect_rate * customer.out,
                               problem.route_prices.deliver_rate * customer.in, customer.stop_time)),
            sums.picked + customer.out, sums.dropped + customer.in, sums.throughput + customer.throughput,
            sums.rise};
    if (problem.order_sets_load) sums.rise = lane_max(sums.rise, sums.picked - sums.dropped);
    last = node;
  }
  sums.segment = merge(sums.segment, problem.arcs(last, hub), hub_segment<double>());
  return sums;
}

/// The trips of a route, followed stop by stop.
template <class Stop>
HUBFRONT_KERNEL TripTimes<double> scan_trips(const ProblemView& problem, int hub, int count,
                                             const Stop& stop) {
  TripScan<double> scan;
  int last = hub;
  HUBFRONT_KEEP_LOOP
  for (int t = 0; t < count; ++t) {
    const int node = stop(t);
    if (problem.direct_tour_time) {
      scan.add(problem.arcs(node, hub).time, problem.arcs(hub, node).time, problem.trip_ends[node]);
    } else {
      scan.visit(problem.arcs(last, node).time, problem.customers[node].stop_time, problem.trip_ends[node]);
    }
    last = node;
  }
  if (!problem.direct_tour_time) scan.pass(problem.arcs(last, hub).time);
  return scan.times();
}

/// How many arcs of a route do not exist. A direct link needs its arc in both directions.
template <class Stop>
HUBFRONT_KERNEL int count_missing_arcs(const ProblemView& problem, int hub, int count, const Stop& stop) {
  if (!problem.missing_arcs.exists()) return 0;
  int missing = problem.missing_arcs(hub, stop(0));
  HUBFRONT_KEEP_LOOP
  for (int t = 0; t < count; ++t) missing += problem.missing_arcs(stop(t), t + 1 < count ? stop(t + 1) : hub);
  return missing;
}

/// The sum of the assignments of some stops to a hub.
template <class Stop>
HUBFRONT_KERNEL Assignment<double> assign_stops(const ProblemView& problem, int hub, int count,
                                                const Stop& stop) {
  Assignment<double> sum{0, 0};
  HUBFRONT_KEEP_LOOP
  for (int t = 0; problem.assignments.exists() && t < count; ++t) {
    const Assignment<double> own = assignment_of(problem, stop(t), hub);
    sum = {sum.cost + own.cost, sum.barred + own.barred};
  }
  return sum;
}

/// A route that is `cut` by a missing arc never gets back to its hub.
template <class Stop>
HUBFRONT_KERNEL RouteScore score_tour(const ProblemView& problem, int hub, int count, const Stop& stop,
                                      bool cut) {
  const TourSums sums = sum_tour(problem, hub, count, stop);
  RouteTotals<int, double> totals = sums.totals(problem, count);
  if (cut) totals.duration = kInfinity;
  return {problem.route_prices.tour(sums.segment, totals.load),
          route_violation(problem.route_limits, totals),
          sums.throughput,
          {tour_access(sums.segment.up, sums.segment.down), kNoTrip}};
}

HUBFRONT_KERNEL RouteScore score_direct_link(const ProblemView& problem, int hub, int node, bool cut) {
  const bool timed = problem.route_limits.limit(RouteMeasure::duration, 1);
  const double duration = !timed ? 0 : cut ? kInfinity : round_trip_time(problem, hub, node);
  const Customer& customer = problem.customers[node];
  return {direct_cost(problem, hub, node),
          route_violation(problem.route_limits, {1, customer.vehicle_load, duration}),
          customer.throughput,
          {direct_access(problem, hub, node), kNoTrip}};
}

/// Scores a route with at least one stop. With just one it is a direct link.
template <class Stop>
HUBFRONT_KERNEL RouteScore score_route(const ProblemView& problem, int hub, int count, const Stop& stop) {
  const int missing = count_missing_arcs(problem, hub, count, stop);
  RouteScore route = count == 1 ? score_direct_link(problem, hub, stop(0), missing > 0)
                                : score_tour(problem, hub, count, stop, missing > 0);
  if (!problem.plain_trips || (problem.direct_tour_time && count > 1))
    route.trips = scan_trips(problem, hub, count, stop);
  if (missing == 0 && !problem.assignments.exists()) return route;
  const Assignment<double> assigned = assign_stops(problem, hub, count, stop);
  route.cost += assigned.cost;
  route.rule_violation += (missing + static_cast<std::int64_t>(assigned.barred)) * kViolationPerFault;
  return route;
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
