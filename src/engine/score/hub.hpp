// The exact score of a whole design: sums over the routes of a hub, over the hops into it, and over all hubs.
// The order of each sum is fixed here, so that every back end gives a design the same score.
#pragma once

#include "engine/rules/queue.hpp"
#include "engine/score/route.hpp"
#include "engine/score/trip_sums.hpp"

namespace hubfront {

/// A hub with its own cost and load, and then with its routes added in the order of the genes.
struct HubScore : RouteScore {
  int routes;
};

HUBFRONT_KERNEL HubScore bare_hub(const ProblemView& problem, Gene hub) {
  const int node = node_of(hub);
  const HubSite& site = problem.hub_sites[site_of(problem, hub)];
  return {{site.cost, site.rule_violation, problem.customers[node].throughput,
           node_trips(0.0, 0.0, problem.trip_ends[node])},
          0};
}

HUBFRONT_KERNEL void add_route(HubScore& hub, const RouteScore& route) {
  hub = {{hub.cost + route.cost, hub.rule_violation + route.rule_violation, hub.throughput + route.throughput,
          join(hub.trips, route.trips)},
         hub.routes + 1};
}

/// Scores the hub at position `start`, whose routes end before `end`.
HUBFRONT_KERNEL HubScore score_hub(const ProblemView& problem, const Gene* genes, int start, int end) {
  const int node = node_of(genes[start]);
  HubScore hub = bare_hub(problem, genes[start]);
  for (int q = start + 1; q < end;) {
    const int count = route_length(genes, q, end);
    add_route(hub, score_route(problem, node, count, ListedStops{genes + q}));
    q += count;
  }
  return hub;
}

HUBFRONT_KERNEL double arrivals_of(const ProblemView& problem, Flow load) {
  return static_cast<double>(load) * problem.arrival_rate;
}

/// The cost of all hops into one hub; add them in the order of the hubs that they come from.
struct InboundCost {
  double carried = 0;
  double links = 0;

  HUBFRONT_KERNEL void add(Flow flow, double unit_cost, double link_cost) {
    carried += static_cast<double>(flow) * unit_cost;
    links += link_cost;
  }
  [[nodiscard]] HUBFRONT_KERNEL double total(const ProblemView& problem) const {
    return problem.hub_links.flow_cost(carried) + problem.hub_links.fixed_cost(links);
  }
};

/// A hub of a whole design, as the other hubs see it.
struct HubEnd {
  int node;
  int site;      ///< See site_of.
  double leave;  ///< The longest way up to the hub, and the wait there.
};

/// What one hub adds to the score of a design.
struct HubShare {
  double cost;
  double social;
  double time;   ///< The longest trip that ends at one of its nodes.
  double delay;  ///< That of the hops into it, if the problem sums_delays.
  std::int64_t rule_violation;
  std::uint64_t excess_flow;  ///< See HubExcess. It includes the flow that a missing arc keeps from the hub.
};

/// `inflow[k]` is the flow from the nodes of hub k to those of hub `slot`, in a design of `hubs` hubs.
HUBFRONT_KERNEL HubShare hub_share(const ProblemView& problem, int hubs, int slot, const HubScore& hub,
                                   double wait, const HubEnd* ends, const Flow* inflow) {
  const int node = ends[slot].node;
  InboundCost inbound;
  double latest = kNoTrip;
  std::uint64_t stranded = 0;
  HUBFRONT_OVERLAP_READS
  for (int k = 0; k < hubs; ++k) {
    const Arc arc = problem.arcs(ends[k].node, node);
    const bool missing = is_missing(problem, ends[k].node, node);
    stranded += missing ? inflow[k] : 0;
    inbound.add(inflow[k], arc.unit_cost, missing ? 0 : arc.link_cost);
    latest =
        lane_max(latest, ends[k].leave + (k == slot || missing ? kNoTrip : problem.hub_links.time(arc.time)));
  }
  const HubSite& site = problem.hub_sites[ends[slot].site];
  double cost = hub.cost + inbound.total(problem) + site.handling_cost(hub.throughput.load);
  HUBFRONT_KEEP_LOOP
  for (int k = 0; has_trucks(problem) && k < hubs; ++k) {
    if (k != slot)
      cost += problem.hub_links.truck_cost(inflow[k], problem.arcs(ends[k].node, node).link_cost);
  }
  double delay = 0;
  HUBFRONT_KEEP_LOOP
  for (int k = 0; sums_delays(problem) && k < hubs; ++k)
    delay += static_cast<double>(inflow[k]) * problem.hub_links.time(problem.arcs(ends[k].node, node).time);
  const HubExcess excess = excess_of(site.limits, hub.throughput.with_routes(hub.routes));
  const AccessTimes<double>& access = hub.trips.access;
  const double inside = lane_max(access.within + (wait + wait), hub.trips.local + wait);
  return {cost,
          site.social,
          lane_max(latest + (access.down + wait), inside),
          delay,
          hub.rule_violation + excess.routes * kViolationPerRoute,
          excess.flow + stranded};
}

/// Adds up the shares of a design, in the order of its hubs.
struct Totals {
  double cost = 0;
  double social = 0;
  double time = 0;
  double delay = 0;
  std::int64_t rule_violation = 0;
  std::uint64_t excess_flow = 0;

  HUBFRONT_KERNEL void add(const HubShare& share) {
    cost += share.cost;
    social += share.social;
    time = lane_max(time, share.time);
    delay += share.delay;
    rule_violation += share.rule_violation;
    excess_flow += share.excess_flow;
  }
  [[nodiscard]] HUBFRONT_KERNEL Score score(const ProblemView& problem, const TripSums& trips) const {
    return {cost, social, time,
            static_cast<double>(rule_violation) * (1.0 / kWholeViolation) +
                static_cast<double>(excess_flow) * problem.flow_violation_weight +
                problem.trip_limit.violation(time) + promise_violation(problem, trips.late),
            time_objective_of(problem, time, {trips.delay + delay, trips.late})};
  }
};

}  // namespace hubfront
