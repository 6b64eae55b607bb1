// What the kernels see of a problem: flat tables behind plain pointers, in host or device memory.
#pragma once

#include "engine/rules/hub_rules.hpp"
#include "engine/rules/on_time.hpp"
#include "engine/tables/assignments.hpp"
#include "engine/tables/location.hpp"
#include "engine/tables/ranking.hpp"
#include "model/genes.hpp"

namespace hubfront {

struct Score {
  double cost;
  double social;
  double time;       ///< The longest trip.
  double violation;  ///< How far the design is over its limits; 0 exactly when it is feasible.
  /// The problem's measure of time, of which less is better. The share on time is negated for that.
  double time_objective;
};

/// The `violation` of a design that was left unscored because a stop was requested.
inline constexpr double kUnscored = -1;

/// A node as a hub of one size.
struct HubSite {
  double cost;
  double social;
  Station<double> station;
  HubAmounts limits;
  std::int64_t rule_violation;  ///< kWholeViolation if it is no candidate.
  double handling_rate;         ///< The cost of a load of 1.
  double sort_time;

  [[nodiscard]] HUBFRONT_KERNEL double handling_cost(Flow load) const {
    return handling_rate * static_cast<double>(load);
  }
  /// The time that a trip spends at the hub, given the time in its queue.
  [[nodiscard]] HUBFRONT_KERNEL double time_with(double queueing) const { return queueing + sort_time; }

  /// Whether it keeps every rule of a hub with these totals.
  [[nodiscard]] HUBFRONT_KERNEL bool can_take(const HubTotals<Flow>& totals) const {
    return !excess_of(limits, totals).any();
  }
};

/// Each node has this many lists of neighbours: to go to and to come from, by cost and by time.
inline constexpr int kNeighbourLists = 4;

struct ProblemView {
  int nodes;
  int least_hubs;
  int most_hubs;
  int hub_sizes;           ///< It is 0 if hubs have no sizes.
  bool direct_tour_time;   ///< Whether a stop on a tour is timed as if it had a direct link.
  bool has_sites;          ///< Whether some nodes are only sites, which a design may leave out.
  bool counts_deliveries;  ///< Whether what a vehicle delivers counts against its capacity.
  /// Whether the load of a tour can depend on the order of its stops. That takes one run for both directions,
  /// some stops that send more than they receive, and some that receive more than they send.
  bool order_sets_load;
  /// Whether every node that is no mere site is_plain. The first stop of a tour then has its longest way up,
  /// and the last stop its longest way down.
  bool plain_trips;
  bool has_hop_flows;  ///< Whether any flow could pass between two hubs.
  BindingHubRules hub_rules;
  RouteLimits<double> route_limits;
  RoutePrices<double> route_prices;
  HubLinkRule<double> hub_links;
  TripLimit<double> trip_limit;
  OnTimeRule<double> on_time;
  TimeMeasure time_measure;
  Flow trip_weight;              ///< The weight of all trips together.
  double arrival_rate;           ///< The arrivals at a queue for a load of 1.
  double flow_violation_weight;  ///< The violation for a flow of 1 above a hub's limit.
  FlowView flows;
  Arcs arcs;
  ArcView<std::uint8_t> missing_arcs;  ///< 1 for each. It exists only if some arc is missing.
  Assignments assignments;             ///< From a node to its hub.
  const Customer* customers;
  /// See site_of. Where hubs have sizes, the entries of the bare nodes serve only estimates and bounds. Those
  /// have the loosest limits of any size, and costs that grow in a line with the load.
  const HubSite* hub_sites;
  const TripEnds<float>* trip_ends;
  const TripWeights<Flow>* trip_weights;

  // Only a SearchProblem has the rest. One that is_large has no table of pairs in `ranking`, and no others.
  int neighbour_count;
  const int* neighbours;  ///< See neighbours_of.
  RankingView ranking;
  LocationView location;
};

/// Whether the arcs are computed and the flows are lists, so that no table has a cell for each pair of nodes.
HUBFRONT_KERNEL bool is_large(const ProblemView& problem) { return !problem.arcs.stored.exists(); }

/// Lets the compiler drop the code for the other kind of problem. No walk or sowing works on a large one.
HUBFRONT_KERNEL void assume_tables(const ProblemView& problem, bool large) {
  assume(is_large(problem) == large);
  assume(problem.flows.is_matrix() != large);
}

/// The problem must have assignments.
HUBFRONT_KERNEL Assignment<double> assignment_of(const ProblemView& problem, int node, int hub) {
  return is_large(problem) ? problem.assignments.computed(node, hub, problem.arcs.metric(node, hub))
                           : problem.assignments.stored(node, hub);
}

/// Whether the problem has all that walks and sowings read.
inline bool has_search_tables(const ProblemView& problem) { return problem.neighbours != nullptr; }

HUBFRONT_KERNEL int node_of(Gene gene) { return gene & kNodeMask; }
HUBFRONT_KERNEL int size_of(Gene hub) { return hub >> kSizeShift; }
HUBFRONT_KERNEL Gene hub_gene(int node, int size) { return node | kHubFlag | size << kSizeShift; }
HUBFRONT_KERNEL bool is_hub(Gene gene) { return gene >= kHubFlag; }
/// The index of a hub's gene in the tables that have an entry for each node and size.
HUBFRONT_KERNEL int site_of(const ProblemView& problem, Gene hub) {
  return size_of(hub) * problem.nodes + node_of(hub);
}

/// The number of entries in such a table.
inline int site_count(const ProblemView& problem) { return (problem.hub_sizes + 1) * problem.nodes; }

/// Whether the gene is a hub or the first stop of a route.
HUBFRONT_KERNEL bool is_flagged(Gene gene) { return gene > kNodeMask; }

/// The numbers of hubs and of genes in use, which differ between the designs of one problem.
struct DesignSize {
  int hubs;
  int genes;  ///< The number of genes in use. They come first in the row.
};

/// Whether the lanes between hubs pay for whole trucks.
HUBFRONT_KERNEL bool has_trucks(const ProblemView& problem) { return problem.hub_links.trucks.count > 0; }

HUBFRONT_KERNEL bool is_missing(const ProblemView& problem, int from, int to) {
  return problem.missing_arcs.exists() && problem.missing_arcs(from, to) != 0;
}

/// Whether flow can be stranded, which means that it has to pass between two hubs that lack the arc.
HUBFRONT_KERNEL bool may_strand_flow(const ProblemView& problem) {
  return problem.has_hop_flows && problem.missing_arcs.exists();
}

/// Whether a score needs the mean time.
HUBFRONT_KERNEL bool sums_delays(const ProblemView& problem) {
  return problem.time_measure == TimeMeasure::mean;
}

/// Whether it needs the share on time.
HUBFRONT_KERNEL bool counts_late_flow(const ProblemView& problem) {
  return problem.time_measure == TimeMeasure::on_time || problem.on_time.applies;
}

/// Both of those need the time of each node to and from its hub.
HUBFRONT_KERNEL bool times_each_node(const ProblemView& problem) {
  return sums_delays(problem) || counts_late_flow(problem);
}

/// Whether walks need the flow between hubs for each direction by itself.
HUBFRONT_KERNEL bool has_lanes(const ProblemView& problem) {
  return has_trucks(problem) || may_strand_flow(problem) ||
         (problem.has_hop_flows && times_each_node(problem));
}

/// Whether the flow between hubs matters to a score. If it does not, it is never summed.
HUBFRONT_KERNEL bool sums_hop_flows(const ProblemView& problem) {
  return problem.has_hop_flows && (problem.hub_links.flow_rate > 0 || has_lanes(problem));
}

/// The most that the largest vehicle carries, with the tolerance. It is negative if tours are forbidden.
HUBFRONT_KERNEL double vehicle_capacity(const ProblemView& problem) {
  return problem.route_limits.of<VehicleLoadRule>().limit.most;
}

/// The most stops that any tour can have, to judge by their number alone.
HUBFRONT_KERNEL double most_stops(const ProblemView& problem) {
  return lane_min(problem.route_limits.of<StopCountRule>().limit.most, static_cast<double>(problem.nodes));
}

/// The time of the hop between two hubs. No trip counts that would take a missing arc there.
HUBFRONT_KERNEL double hop_time(const ProblemView& problem, int from, int to) {
  return is_missing(problem, from, to) ? kNoTrip : problem.hub_links.time(problem.arcs(from, to).time);
}

/// Where one of a node's lists starts in ProblemView::neighbours.
template <class I>
HUBFRONT_KERNEL I neighbour_list(const ProblemView& problem, const I& node, const MaskOf<I>& by_time,
                                 const MaskOf<I>& inbound) {
  return (node * kNeighbourLists + pick(by_time, I(2), I(0)) + pick(inbound, I(1), I(0))) *
         problem.neighbour_count;
}

/// The `neighbour_count` ordinary nodes that are cheapest to come from if `inbound`, and otherwise to go to,
/// the nearest first. With `by_time`, travel time counts as well as cost.
HUBFRONT_KERNEL const int* neighbours_of(const ProblemView& problem, int node, bool by_time, bool inbound) {
  return problem.neighbours + neighbour_list(problem, node, by_time, inbound);
}

}  // namespace hubfront
