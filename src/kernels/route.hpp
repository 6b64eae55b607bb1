// The exact cost, load and access times of one direct link or tour.
#pragma once

#include "kernels/access.hpp"
#include "kernels/segment.hpp"

namespace hubfront {

struct RouteScore {
  double cost;
  std::int64_t rule_violation;
  Flow load;
  AccessTimes<double> access;
};

HUBFRONT_KERNEL AccessTimes<double> direct_access(const ProblemView& problem, int hub, int node) {
  return node_access(arc_between(problem, node, hub).time, arc_between(problem, hub, node).time);
}

/// The cost of serving a node by a direct link to a hub.
HUBFRONT_KERNEL double direct_cost(const ProblemView& problem, int hub, int node) {
  const Site& site = problem.sites[node];
  const Arc& up = arc_between(problem, node, hub);
  return site.direct_out * up.unit_cost + site.direct_in * arc_between(problem, hub, node).unit_cost +
         up.link_cost;
}

HUBFRONT_KERNEL bool fits_vehicle(const ProblemView& problem, double picked, double dropped) {
  return picked <= problem.max_pickup && dropped <= problem.max_delivery;
}

/// 0 for a tour that fits its vehicle; otherwise up to one whole, growing with the load.
HUBFRONT_KERNEL int vehicle_violation(const ProblemView& problem, double picked, double dropped) {
  if (fits_vehicle(problem, picked, dropped)) return 0;
  if (problem.max_pickup < 0) return kWholeViolation;
  const double load = dropped > problem.max_delivery ? lane_max(picked, dropped) : picked;
  return 1 + static_cast<int>((1 - problem.max_pickup / load) * kWholeViolation);
}

/// Scores the route hub -> stop(0) -> ... -> stop(count - 1) -> hub, which has at least one stop.
template <class Stop>
HUBFRONT_KERNEL RouteScore score_route(const ProblemView& problem, int hub, int count, const Stop& stop) {
  if (count == 1) {
    const int node = stop(0);
    return {direct_cost(problem, hub, node), 0, problem.sites[node].load, direct_access(problem, hub, node)};
  }
  Segment<double> tour = hub_segment<double>();
  int last = hub;
  double picked = 0;
  double dropped = 0;
  Flow load = 0;
  for (int t = 0; t < count; ++t) {
    const int node = stop(t);
    const Site& site = problem.sites[node];
    tour = merge(tour, arc_between(problem, last, node),
                 stop_segment(problem.collect_rate * site.out, problem.deliver_rate * site.in));
    last = node;
    picked += site.out;
    dropped += site.in;
    load += site.load;
  }
  tour = merge(tour, arc_between(problem, last, hub), hub_segment<double>());

  AccessTimes<double> access = tour_access(tour.up, tour.down);
  if (problem.direct_tour_time) {
    access = no_access<double>();
    for (int t = 0; t < count; ++t) access = join(access, direct_access(problem, hub, stop(t)));
  }
  return {tour.cost, vehicle_violation(problem, picked, dropped), load, access};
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
