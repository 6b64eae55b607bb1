// What the kernels see of a problem: flat tables behind plain pointers, in host or device memory.
#pragma once

#include "engine/tables/location.hpp"
#include "engine/tables/ranking.hpp"
#include "model/genes.hpp"

namespace hubfront {

/// The time of a trip that does not exist.
inline constexpr double kNoTrip = -kInfinity;

/// Violations of the limits on routes and of candidacy are whole numbers, in which this stands for 1.
inline constexpr int kWholeViolation = 1 << 20;

struct Score {
  double cost;
  double social;
  double time;
  double violation;  ///< How far the design is over its limits; 0 exactly when it is feasible.
};

/// The `violation` of a design that was left unscored because a stop was requested.
inline constexpr double kUnscored = -1;

/// What some nodes bring to their hub.
struct Throughput {
  Flow load;     ///< O + D, which makes the arrivals at its queue.
  Flow handled;  ///< The flow that counts against its capacity. If each direction does, this is O.

  /// The rest of the load. Where each direction counts against the capacity, this is D.
  [[nodiscard]] HUBFRONT_KERNEL Flow rest() const { return load - handled; }
};

/// The most of each part of a Throughput that a hub may take. A part without a limit has its total here.
struct HubLimit : Throughput {
  Flow most_rest;
};

HUBFRONT_KERNEL Throughput operator+(const Throughput& a, const Throughput& b) {
  return {a.load + b.load, a.handled + b.handled};
}
HUBFRONT_KERNEL Throughput operator-(const Throughput& a, const Throughput& b) {
  return {a.load - b.load, a.handled - b.handled};
}
HUBFRONT_KERNEL bool within(const Throughput& brought, const HubLimit& limit) {
  return brought.load <= limit.load && brought.handled <= limit.handled && brought.rest() <= limit.most_rest;
}

/// A node as a stop.
struct Customer {
  double out;         ///< O, the flow that starts here.
  double in;          ///< D, the flow that ends here.
  double direct_out;  ///< collection * expected O
  double direct_in;   ///< distribution * expected D
  double stop_time;
  double
      vehicles;  ///< The round trips that a direct link to it takes, or 0 where direct links are plain links.
  Throughput throughput;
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
  HubLimit limit;               ///< The greatest load that keeps blocking within its limit, and its capacity.
  std::int64_t rule_violation;  ///< kWholeViolation if it is no candidate.
};

/// Each node has this many lists of neighbours: to go to and to come from, by cost and by time.
inline constexpr int kNeighbourLists = 4;

struct ProblemView {
  int nodes;
  int least_hubs;
  int most_hubs;
  int max_stops;  ///< Of a tour. It is at most the number of nodes.
  bool direct_tour_time;
  bool direct_vehicles;  ///< Whether direct links are round trips of vehicles.
  bool has_sites;        ///< Whether some nodes are only sites, which a design may leave out.
  // Whether each kind of limit can bind at all.
  bool has_load_limits;
  bool has_capacities;
  bool counts_each_direction;  ///< Whether a capacity holds for O and for D, each by itself.
  bool has_shifts;
  bool has_time_limit;
  double hub_rate;       ///< hub_discount * one grid unit
  double collect_rate;   ///< tour_discount * collection
  double deliver_rate;   ///< tour_discount * distribution
  double max_pickup;     ///< Vehicle capacity with its tolerance; negative when tours are forbidden.
  double max_delivery;   ///< The same for deliveries; infinite when there are none.
  double max_tour_time;  ///< With its tolerance, or infinite.
  double max_time;       ///< Likewise.
  double vehicle_cost;
  double hub_time_factor;
  double arrival_rate;           ///< Arrivals per grid unit of load.
  double load_violation_weight;  ///< Violation per grid unit above HubSite::limit.
  FlowView flows;
  ArcView<Arc> arcs;
  const Customer* customers;
  const HubSite* hub_sites;

  // Only a SearchProblem has the rest.
  int neighbour_count;
  const std::uint16_t* neighbours;  ///< See neighbours_of.
  RankingView ranking;
  LocationView location;
};

inline bool has_search_tables(const ProblemView& problem) { return problem.neighbours != nullptr; }

HUBFRONT_KERNEL int node_of(Gene gene) { return gene & kNodeMask; }
HUBFRONT_KERNEL bool is_hub(Gene gene) { return gene >= kHubFlag; }
/// Whether the gene is a hub or the first stop of a route.
HUBFRONT_KERNEL bool is_flagged(Gene gene) { return gene > kNodeMask; }

/// What differs in size between the designs of one problem.
struct DesignSize {
  int hubs;
  int genes;  ///< Those in use, which come first in the row.
};

/// Whether the flow between hubs costs anything. If it does not, it is never summed.
HUBFRONT_KERNEL bool has_hop_costs(const ProblemView& problem) {
  return problem.most_hubs > 1 && problem.hub_rate > 0;
}

/// The time of the hop between two hubs.
HUBFRONT_KERNEL double hop_time(const ProblemView& problem, int from, int to) {
  return problem.hub_time_factor * problem.arcs(from, to).time;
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
HUBFRONT_KERNEL const std::uint16_t* neighbours_of(const ProblemView& problem, int node, bool by_time,
                                                   bool inbound) {
  return problem.neighbours + neighbour_list(problem, node, by_time, inbound);
}

}  // namespace hubfront
