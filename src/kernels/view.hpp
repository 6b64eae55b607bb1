// What the kernels see of a problem: flat tables behind plain pointers, in host or device memory.
#pragma once

#include "kernels/ranking.hpp"
#include "model/genes.hpp"

namespace hubfront {

/// A flow in units of the grid. Twice the total fits in 62 bits, so sums are exact in any order.
using Flow = std::int64_t;

/// The time of a trip that does not exist.
inline constexpr double kNoTrip = -kInfinity;

/// Violations of vehicle capacity and of candidacy are whole numbers, in which this stands for 1.
inline constexpr int kWholeViolation = 1 << 20;

struct Score {
  double cost;
  double social;
  double time;
  double violation;  ///< How far the design is over its limits; 0 exactly when it is feasible.
};

/// The `violation` of a design that was left unscored because a stop was requested.
inline constexpr double kUnscored = -1;

struct Arc {
  double unit_cost;
  double link_cost;
  double time;
};

/// A node as a stop.
struct Site {
  double out;         ///< O, the flow that starts here.
  double in;          ///< D, the flow that ends here.
  double direct_out;  ///< collection * expected O
  double direct_in;   ///< distribution * expected D
  Flow load;          ///< O + D
};

/// An M/M/c/K queue; `servers` is 0 where there is none.
template <class V>
struct Station {
  V service_time;
  V servers;
  V room;  ///< K - c
};

/// A node as a hub.
struct HubSite {
  double cost;
  double social;
  Station<double> station;
  Flow max_load;                ///< The greatest load that keeps blocking within its limit.
  std::int64_t rule_violation;  ///< kWholeViolation if it is no candidate.
};

/// Each node has this many lists of neighbours: to go to and to come from, by cost and by time.
inline constexpr int kNeighbourLists = 4;

struct ProblemView {
  int nodes;
  int hubs;
  int flow_stride;  ///< Row length of `flow`, padded with zeros.
  int neighbour_count;
  bool direct_tour_time;
  bool has_load_limits;          ///< Whether HubSite::max_load can be exceeded at all.
  double hub_rate;               ///< hub_discount * one grid unit
  double collect_rate;           ///< tour_discount * collection
  double deliver_rate;           ///< tour_discount * distribution
  double max_pickup;             ///< Vehicle capacity with its tolerance; negative when tours are forbidden.
  double max_delivery;           ///< The same for deliveries; infinite when there are none.
  double arrival_rate;           ///< Arrivals per grid unit of load.
  double load_violation_weight;  ///< Violation per grid unit of load above HubSite::max_load.
  const Flow* flow;              ///< On the host, a last row holds the totals of the columns.
  const Arc* arcs;
  const Site* sites;
  const HubSite* hub_sites;
  const std::uint16_t* neighbours;  ///< See neighbours_of.
  RankingView ranking;
};

HUBFRONT_KERNEL int node_of(Gene gene) { return gene & kNodeMask; }
HUBFRONT_KERNEL bool is_hub(Gene gene) { return gene >= kHubFlag; }
/// Whether the gene is a hub or the first stop of a route.
HUBFRONT_KERNEL bool is_flagged(Gene gene) { return gene > kNodeMask; }

/// Whether the flow between hubs costs anything. If it does not, it is never summed.
HUBFRONT_KERNEL bool has_hop_costs(const ProblemView& problem) {
  return problem.hubs > 1 && problem.hub_rate > 0;
}

HUBFRONT_KERNEL const Arc& arc_between(const ProblemView& problem, int from, int to) {
  return problem.arcs[from * problem.nodes + to];
}

/// Where one of a node's lists starts in ProblemView::neighbours.
template <class I>
HUBFRONT_KERNEL I neighbour_list(const ProblemView& problem, const I& node, const MaskOf<I>& by_time,
                                 const MaskOf<I>& inbound) {
  return (node * kNeighbourLists + pick(by_time, I(2), I(0)) + pick(inbound, I(1), I(0))) *
         problem.neighbour_count;
}

/// The `neighbour_count` nodes that are cheapest to come from if `inbound`, and otherwise to go to, the
/// nearest first. With `by_time`, travel time counts as well as cost.
HUBFRONT_KERNEL const std::uint16_t* neighbours_of(const ProblemView& problem, int node, bool by_time,
                                                   bool inbound) {
  return problem.neighbours + neighbour_list(problem, node, by_time, inbound);
}

}  // namespace hubfront
