// The exact score of a whole design: sums over the routes of a hub, over the hops into it, and over all hubs.
// The order of each sum is fixed here, so that every back end gives a design the same score.
#pragma once

#include "engine/rules/queue.hpp"
#include "engine/score/route.hpp"

namespace hubfront {

/// A hub with its own cost and load, and then with its routes added in the order of the genes.
using HubScore = RouteScore;

HUBFRONT_KERNEL HubScore bare_hub(const ProblemView& problem, int node) {
  const HubSite& site = problem.hub_sites[node];
  return {site.cost, site.rule_violation, problem.customers[node].throughput, node_access(0.0, 0.0)};
}

HUBFRONT_KERNEL void add_route(HubScore& hub, const RouteScore& route) {
  hub = {hub.cost + route.cost, hub.rule_violation + route.rule_violation, hub.throughput + route.throughput,
         join(hub.access, route.access)};
}

/// Scores the hub at position `start`, whose routes end before `end`.
HUBFRONT_KERNEL HubScore score_hub(const ProblemView& problem, const Gene* genes, int start, int end) {
  const int node = node_of(genes[start]);
  HubScore hub = bare_hub(problem, node);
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

/// Flow above the limits of hubs. It counts each flow twice, so it takes one bit more than a Flow does.
using Overload = std::uint64_t;

HUBFRONT_KERNEL Overload overload_of(const HubSite& site, const Throughput& brought) {
  const auto above = [](Flow flow, Flow limit) {
    return static_cast<Overload>(flow > limit ? flow - limit : 0);
  };
  return above(brought.load, site.limit.load) + above(brought.handled, site.limit.handled) +
         above(brought.rest(), site.limit.most_rest);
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
    return problem.hub_rate * carried + 0.5 * links;
  }
};

/// A hub of a whole design, as the other hubs see it.
struct HubEnd {
  int node;
  double leave;  ///< The longest way up to the hub, and the wait there.
};

/// What one hub adds to the score of a design.
struct HubShare {
  double cost;
  double social;
  double time;  ///< The longest trip that ends at one of its nodes.
  std::int64_t rule_violation;
  Overload overload;
};

/// `inflow[k]` is the flow from the nodes of hub k to those of hub `slot`, in a design of `hubs` hubs.
HUBFRONT_KERNEL HubShare hub_share(const ProblemView& problem, int hubs, int slot, const HubScore& hub,
                                   double wait, const HubEnd* ends, const Flow* inflow) {
  const int node = ends[slot].node;
  InboundCost inbound;
  double latest = kNoTrip;
  HUBFRONT_OVERLAP_READS
  for (int k = 0; k < hubs; ++k) {
    const Arc arc = problem.arcs(ends[k].node, node);
    inbound.add(inflow[k], arc.unit_cost, arc.link_cost);
    latest = lane_max(latest, ends[k].leave + (k == slot ? kNoTrip : problem.hub_time_factor * arc.time));
  }
  const HubSite& site = problem.hub_sites[node];
  return {hub.cost + inbound.total(problem), site.social,
          lane_max(latest + (hub.access.down + wait), hub.access.within + (wait + wait)), hub.rule_violation,
          overload_of(site, hub.throughput)};
}

/// Adds up the shares of a design, in the order of its hubs.
struct Totals {
  double cost = 0;
  double social = 0;
  double time = 0;
  std::int64_t rule_violation = 0;
  Overload overload = 0;

  HUBFRONT_KERNEL void add(const HubShare& share) {
    cost += share.cost;
    social += share.social;
    time = lane_max(time, share.time);
    rule_violation += share.rule_violation;
    overload += share.overload;
  }
  [[nodiscard]] HUBFRONT_KERNEL Score score(const ProblemView& problem) const {
    const double lateness = time > problem.max_time ? (time - problem.max_time) / time : 0;
    return {cost, social, time,
            static_cast<double>(rule_violation) * (1.0 / kWholeViolation) +
                static_cast<double>(overload) * problem.load_violation_weight + lateness};
  }
};

}  // namespace hubfront
