// The exact cost, load and access times of one direct link or tour.
#pragma once

#include "engine/score/access.hpp"
#include "engine/score/segment.hpp"

namespace hubfront {

struct RouteScore {
  double cost;
  std::int64_t rule_violation;
  Throughput throughput;
  AccessTimes<double> access;
};

HUBFRONT_KERNEL AccessTimes<double> direct_access(const ProblemView& problem, int hub, int node) {
  return node_access(problem.arcs(node, hub).time, problem.arcs(hub, node).time);
}

/// The cost of serving a node by a direct link to a hub.
HUBFRONT_KERNEL double direct_cost(const ProblemView& problem, int hub, int node) {
  const Customer& customer = problem.customers[node];
  const Arc up = problem.arcs(node, hub);
  const Arc down = problem.arcs(hub, node);
  const double links = problem.direct_vehicles
                           ? customer.vehicles * (problem.vehicle_cost + down.link_cost + up.link_cost)
                           : up.link_cost;
  return customer.direct_out * up.unit_cost + customer.direct_in * down.unit_cost + links;
}

/// The time that a vehicle takes to serve one node and return.
HUBFRONT_KERNEL double round_trip_time(const ProblemView& problem, int hub, int node) {
  return problem.arcs(hub, node).time + problem.customers[node].stop_time + problem.arcs(node, hub).time;
}

HUBFRONT_KERNEL bool fits_vehicle(const ProblemView& problem, double picked, double dropped) {
  return picked <= problem.max_pickup && dropped <= problem.max_delivery;
}

/// 0 for a value within its limit; otherwise up to one whole, growing with the value.
HUBFRONT_KERNEL int graded_violation(double value, double limit) {
  return value <= limit ? 0 : 1 + static_cast<int>((1 - limit / value) * kWholeViolation);
}

HUBFRONT_KERNEL int vehicle_violation(const ProblemView& problem, double picked, double dropped) {
  if (fits_vehicle(problem, picked, dropped)) return 0;
  if (problem.max_pickup < 0) return kWholeViolation;
  return graded_violation(dropped > problem.max_delivery ? lane_max(picked, dropped) : picked,
                          problem.max_pickup);
}

/// The violation of the limits on a tour that depend neither on its hub nor on the order of its stops.
HUBFRONT_KERNEL int size_violation(const ProblemView& problem, int stops, double picked, double dropped) {
  return vehicle_violation(problem, picked, dropped) +
         (stops > problem.max_stops ? graded_violation(stops, problem.max_stops) : 0);
}

HUBFRONT_KERNEL int direct_violation(const ProblemView& problem, int hub, int node) {
  if (!problem.has_shifts || !problem.direct_vehicles) return 0;
  return graded_violation(round_trip_time(problem, hub, node), problem.max_tour_time);
}

struct TourSums {
  Segment<double> segment;
  double picked;
  double dropped;
  Throughput throughput;
};

/// Sums up the tour hub -> stop(0) -> ... -> stop(count - 1) -> hub.
template <class Stop>
HUBFRONT_KERNEL TourSums sum_tour(const ProblemView& problem, int hub, int count, const Stop& stop) {
  TourSums sums{hub_segment<double>(), 0, 0, {0, 0}};
  int last = hub;
  for (int t = 0; t < count; ++t) {
    const int node = stop(t);
    const Customer& customer = problem.customers[node];
    sums = {merge(sums.segment, problem.arcs(last, node),
                  stop_segment(problem.collect_rate * customer.out, problem.deliver_rate * customer.in,
                               customer.stop_time)),
            sums.picked + customer.out, sums.dropped + customer.in, sums.throughput + customer.throughput};
    last = node;
  }
  sums.segment = merge(sums.segment, problem.arcs(last, hub), hub_segment<double>());
  return sums;
}

/// Scores a route with at least one stop. With just one it is a direct link.
template <class Stop>
HUBFRONT_KERNEL RouteScore score_route(const ProblemView& problem, int hub, int count, const Stop& stop) {
  if (count == 1) {
    const int node = stop(0);
    return {direct_cost(problem, hub, node), direct_violation(problem, hub, node),
            problem.customers[node].throughput, direct_access(problem, hub, node)};
  }
  const TourSums sums = sum_tour(problem, hub, count, stop);
  const Segment<double>& tour = sums.segment;
  AccessTimes<double> access = tour_access(tour.up, tour.down);
  if (problem.direct_tour_time) {
    access = no_access<double>();
    for (int t = 0; t < count; ++t) access = join(access, direct_access(problem, hub, stop(t)));
  }
  const int violation = size_violation(problem, count, sums.picked, sums.dropped) +
                        graded_violation(tour.duration, problem.max_tour_time);
  return {tour.cost + problem.vehicle_cost, violation, sums.throughput, access};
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
