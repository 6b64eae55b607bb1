// A design that an evaluator holds, with the tables that make its moves cheap to rank.
//
// Costs and times are in the units of ranking.hpp. build.hpp fills the tables, and commit.hpp keeps them up
// to date. Hubs are numbered by their order in the genes, and that number is called a slot.
#pragma once

#include "engine/parent/smooth_max.hpp"
#include "engine/portable/arena.hpp"
#include "engine/portable/float_block.hpp"
#include "engine/score/segment.hpp"
#include "engine/score/trip_sums.hpp"

namespace hubfront {

/// Where a node stands in a design. A hub stands on a route of its own that has no stops. A site that the
/// design leaves out has the place of the first hub.
template <class I>
struct alignas(kRowAlignment<I>) Place {
  I previous;   ///< The node before it on its route, which may be the hub.
  I next;       ///< The node after it on its route, which may be the hub.
  I position;   ///< The node's position in the genes.
  I following;  ///< How many stops come after it.
  I count;      ///< How many stops its route has.
  I route;      ///< A route is known by its first stop, or by its hub if it has none.
  I hub;
  I slot;
};

/// A node with its place.
template <class I>
struct Visit : Place<I> {
  I node;

  [[nodiscard]] HUBFRONT_KERNEL MaskOf<I> in_design() const { return this->count > 0 || node == this->hub; }
};

/// The place of a route in the genes.
struct RouteSpan {
  int slot;
  int start;
  int count;
};

/// What the ranking of moves needs to know of a route.
template <class F>
struct alignas(kRowAlignment<F>) RouteSummary {
  F picked, dropped;  ///< The flow that the route picks up and drops off.
  F violation;        ///< Its violation of the rules of a route.
  F cost;
  AccessWeights<F> weights;
};

/// How the load on board changes along a route that delivers and collects on one run, in vehicle loads. The
/// net of some stops is what they send less what they receive.
template <class F>
struct alignas(kRowAlignment<F>) LoadProfile {
  F head_net;   ///< The net of the stops up to and including the node.
  F head_rise;  ///< The greatest net of any first stops among those, or 0.
  F tail_rise;  ///< The same for the stops from the node on.
};

/// What a route adds to its hub.
struct RouteState {
  Throughput throughput;
  int violation;  ///< The exact violation. That in RouteSummary is approximate.
  AccessTimes<float> access;
};

/// What a walk that goes through a route stop by stop knows of it besides.
template <class F>
struct alignas(kRowAlignment<F>) RouteService {
  F local;         ///< Its longest local trip.
  F local_weight;  ///< The weight of that time.
};

/// The same for a hub, over all its routes.
template <class F>
struct alignas(kRowAlignment<F>) HubService {
  PeakSum<F> local_weights;
};

/// What some stops add to the mean time and to the late share. Weights are shares of the weight of all trips.
template <class F>
struct alignas(kRowAlignment<F>) Delays {
  F weight;  ///< Of their legs, up and down together.
  F delay;   ///< Of those legs, without the wait at the hub.
  F late;    ///< An estimate of the weight of those legs that belong to late trips; see late_share.hpp.
};

template <class F>
HUBFRONT_KERNEL Delays<F> operator+(const Delays<F>& a, const Delays<F>& b) {
  return {a.weight + b.weight, a.delay + b.delay, a.late + b.late};
}

/// What the ranking of moves needs to know of the delays at a hub.
template <class F>
struct alignas(kRowAlignment<F>) HubDelays {
  F weight;  ///< Of the legs of all its nodes.
  F load;    ///< In units of kFullLoad.
  F wait;
  F counted_wait;  ///< Its wait when the late flow was last counted.
  F late_slope;    ///< How the late share grows with its wait.
  WaitCurve<F> wait_curve;
};

/// The mean time and the late share of a whole design.
struct DesignDelays {
  float mean_time;
  float late;         ///< It is exact right after a count, and an estimate after that.
  float late_offset;  ///< What must be added to the sum of the estimates to give that.
};

/// A hub's curves have so many intervals up to the deadline; see late_share.hpp.
inline constexpr int kLateIntervals = 32;
inline constexpr int kLateCurveFloats = kLateIntervals + 1;

struct HubState {
  int node;
  int start;  ///< Position in the genes.
  Throughput throughput;
  HubAmounts limits;
  std::int64_t route_violation;  ///< The sum over its routes.
  int routes;
  /// For each rule of a hub, what it measures here less its limit, in units of kFullLoad.
  float above[HubRules::kCount];
  float handling_cost;  ///< See RankingView::handling_costs.
  int missing_hops;     ///< How many of the arcs between it and the other hubs are missing.
};

/// A hub's part in the weight of the trips.
template <class F>
struct alignas(kRowAlignment<F>) HubTimes {
  PeakSum<F> onward;  ///< The sum over the other hubs of the hop there times that hub's `arrive`.
  PeakSum<F> inward;  ///< The sum over the other hubs of that hub's `leave` times the hop here.
  HubWeights<F> weights;
  ClusterWeights<F> cluster;
  WaitCurve<F> wait_curve;
  F load;  ///< The hub's load, in units of kFullLoad.
};

/// A hub's part in the longest trip.
struct HubPeaks {
  AccessTimes<float> access;  ///< The longest access times, including the waits at the hub.
  float longest_trip;         ///< The longest trip that starts at one of the hub's nodes.
  float weight;               ///< The weight of all trips that start at one of those nodes.
};

/// The trips of a whole design.
struct Trips {
  float sharpness;
  float per_bit;     ///< The time that doubles a weight.
  float per_weight;  ///< 1 over the weight of all trips.
  float smooth;      ///< Their smooth maximum.
  float longest;     ///< Their true maximum.
};

/// The three rows that Parent::hops has for each hub l. Column k is about the hop between hub k and l.
enum HopRow : int { kWeightToHub, kWeightFromHub, kTimeToHub, kHopRows };

/// The tables of Parent::lanes. Like Parent::hop_costs, each has a row for each hub k, which holds for each
/// hub l the lane from k to l and that from l to k.
enum LaneRow : int {
  kLaneFlows,
  kLaneLinks,    ///< The link cost of the lane's arc.
  kLaneCosts,    ///< The cost of its trucks.
  kLaneExists,   ///< 1, but 0 for hub k itself and for the padding.
  kLaneTimes,    ///< The time of the hop, times RankingView::lane_flow_share.
  kLaneMissing,  ///< 1 if the lane's arc is missing.
  kLaneRows
};

/// The tables of segments that a parent has for each node.
enum SegmentTable : int {
  kHeads,         ///< From the hub along the route to the node.
  kTails,         ///< From the node along the route to the hub.
  kReverseHeads,  ///< The mirror image of the way from the node backwards to the hub. Only tours have it.
  kSegmentTables
};

struct Parent {
  int nodes;
  int hub_count;
  int used;        ///< The genes in use.
  int directions;  ///< See RankingFlowView::directions. With 1, a cell of `hop_costs` is one float too.
  /// These three say whether the walk needs costs, the flows between hubs, and times. The tables that it does
  /// not need are left unset.
  bool priced;
  bool with_hop_flows;
  bool timed;
  bool with_delays;       ///< Whether it needs the mean time or the late share; see follows_delays.
  bool with_rules;        ///< Whether the walk has more than the basic rules; see RuleSet.
  bool with_all_rules;    ///< Whether it also has the rules that only RuleSet::all has.
  bool limits_durations;  ///< Whether a rule limits how long a route takes.

  // Tables by slot.
  HubState* hubs;  ///< One more than there are hubs: the last `start` is `used`.
  HubTimes<float>* times;
  HubPeaks* peaks;
  FloatBlock* hop_costs;  ///< Row k holds, for each hub l, the unit costs from k to l and from l to k.
  float* hops;            ///< See HopRow. A hub has no hop to itself.
  FloatBlock* lanes;      ///< See LaneRow. Only a walk that keeps_lanes has them.

  HubService<float>* hub_services;  ///< Only a walk that scans_trips has them.
  // Tables by node. The entry of a hub stands for a route with no stops.
  FloatBlock* hub_flows;  ///< Row i holds, for each hub l, i's flow to and from the nodes of l. Row n is 0.
  Segment<float>* segments;      ///< See SegmentTable.
  Load<float>* loads;            ///< The load of the node's route, up to and including the node.
  LoadProfile<float>* profiles;  ///< Only a walk that follows the peaks of loads has them.
  Place<int>* places;
  // The next three tables have a route's entry at its first stop. Where tour times are direct, every stop has
  // access times and weights of its own.
  RouteSummary<float>* routes;
  RouteState* route_states;

  RouteService<float>* route_services;  ///< Only a walk that scans_trips has them.
  Gene* genes;
  // Only a walk that follows_delays has these. A route has its entry at its first stop.
  Delays<float>* route_delays;
  HubDelays<float>* hub_delays;
  Delays<float>*
      hub_totals;  ///< Each hub's part in the mean time and in the late share, with its wait and its hops.
  DesignDelays* delays;
  float* late_curves;
  std::byte* legs;  ///< See legs_at.

  // Scratch memory for a commit.
  Gene* spare;
  FloatBlock* net_flows;

  HUBFRONT_KERNEL void resize(const DesignSize& size) {
    hub_count = size.hubs;
    used = size.genes;
  }

  /// Sets the flags of a set of rules. If `rules` is a constant, the compiler drops the code for others.
  HUBFRONT_KERNEL void follow(RuleSet rules, const RankingView& ranking) {
    with_rules = rules != RuleSet::basic;
    with_all_rules = rules == RuleSet::all;
    limits_durations = with_rules && ranking.limits_durations;
  }

  /// The floats in a row of `hop_costs` and `hub_flows`, and in a row of `hops`.
  [[nodiscard]] HUBFRONT_KERNEL int pair_stride() const { return FloatBlock::padded(directions * hub_count); }
  [[nodiscard]] HUBFRONT_KERNEL int hop_stride() const { return FloatBlock::padded(hub_count); }
  [[nodiscard]] HUBFRONT_KERNEL float* hop_row(int slot, HopRow row) const {
    return hops + (slot * kHopRows + row) * hop_stride();
  }
  [[nodiscard]] HUBFRONT_KERNEL float* lane_row(int slot, LaneRow row) const {
    return cells_of(lanes) + (row * hub_count + slot) * pair_stride();
  }
  [[nodiscard]] HUBFRONT_KERNEL const FloatBlock* lane_table(LaneRow row) const {
    return lanes + row * hub_count * (pair_stride() / FloatBlock::kSize);
  }
  [[nodiscard]] HUBFRONT_KERNEL Segment<float>* table(int which) const { return segments + which * nodes; }

  template <class I>
  [[nodiscard]] HUBFRONT_KERNEL I gene_at(const I& position) const {
    return look_up(position, [this](std::size_t q) { return genes[q]; });
  }
  template <class I>
  [[nodiscard]] HUBFRONT_KERNEL I node_at(const I& position) const {
    return gene_at(position) & kNodeMask;
  }
  template <class I>
  [[nodiscard]] HUBFRONT_KERNEL I position_of(const I& node) const {
    return look_up(node, [this](std::size_t i) { return places[i].position; });
  }
  template <class I>
  [[nodiscard]] HUBFRONT_KERNEL Visit<I> visit(const I& node) const {
    return {gather(places, node), node};
  }
};

HUBFRONT_KERNEL bool follows_peaks(const ProblemView& problem, const Parent& parent) {
  return parent.with_all_rules && problem.ranking.follows_peaks;
}
HUBFRONT_KERNEL bool prices_trucks(const ProblemView& problem, const Parent& parent) {
  return parent.with_all_rules && parent.priced && has_trucks(problem);
}

HUBFRONT_KERNEL bool strands_flow(const ProblemView& problem, const Parent& parent) {
  return parent.with_all_rules && may_strand_flow(problem);
}

HUBFRONT_KERNEL bool follows_delays(const Parent& parent) {
  return parent.with_all_rules && parent.with_delays;
}

/// Whether the walk needs the time of the flow between hubs.
HUBFRONT_KERNEL bool times_hop_flows(const ProblemView& problem, const Parent& parent) {
  return follows_delays(parent) && sums_delays(problem) && problem.has_hop_flows;
}

HUBFRONT_KERNEL bool keeps_lanes(const ProblemView& problem, const Parent& parent) {
  return prices_trucks(problem, parent) || strands_flow(problem, parent) || times_hop_flows(problem, parent);
}

/// Whether the objective of time is the longest trip. It always is under the lesser sets of rules.
HUBFRONT_KERNEL bool minds_longest_trip(const ProblemView& problem, const Parent& parent) {
  return !parent.with_all_rules || problem.time_measure == TimeMeasure::longest;
}

/// The objective of time at which a walk stands; see RankingView::objective_unit. It is 0 if the walk does
/// not follow it.
HUBFRONT_KERNEL float time_objective(const ProblemView& problem, const Parent& parent, const Trips& trips) {
  if (minds_longest_trip(problem, parent)) return trips.longest;
  if (!follows_delays(parent)) return 0;
  return sums_delays(problem) ? parent.delays->mean_time : parent.delays->late;
}

HUBFRONT_KERNEL bool follows_assignments(const ProblemView& problem, const Parent& parent) {
  return parent.with_all_rules && problem.assignments.exists();
}

/// Whether the walk times each route stop by stop.
HUBFRONT_KERNEL bool scans_trips(const ProblemView& problem, const Parent& parent) {
  return parent.with_all_rules && parent.timed && problem.ranking.scans_trips;
}

/// Whether every stop has access times and weights of its own, as a direct link has.
HUBFRONT_KERNEL bool times_stops_singly(const ProblemView& problem, const Parent& parent) {
  return problem.direct_tour_time && !scans_trips(problem, parent);
}

/// The cost of a tour with this segment and load.
template <class F>
HUBFRONT_KERNEL F ranking_tour_cost(const ProblemView& problem, const Parent& parent, const Segment<F>& tour,
                                    const F& load) {
  const RoutePrices<float>& prices = problem.ranking.route_prices;
  return parent.with_all_rules ? prices.tour(tour, load) : tour.cost + prices.vehicle_cost;
}

template <class I>
HUBFRONT_KERNEL Segment<FloatsOf<I>> ranking_stop(const ProblemView& problem, const Parent& parent,
                                                  const I& node) {
  const RankingCustomer<FloatsOf<I>> customer = gather(problem.ranking.customers, node);
  return stop_segment(customer.out, customer.in, parent.with_rules ? customer.stop_time : FloatsOf<I>(-0.0F));
}

/// Where the tables of a parent lie, with room for a design of any size. A GPU keeps the hub tables in shared
/// memory if they fit, so they have a block of their own. Each offset is in bytes from the start of its
/// block.
struct ParentLayout {
  unsigned hubs, times, peaks, hop_costs;
  unsigned hub_table_bytes;
  unsigned hops, hub_flows, segments, loads, places, routes, route_states, genes, spare, net_flows, lanes,
      profiles, hub_services, route_services, route_delays, hub_delays, hub_totals, delays, late_curves, legs;
  unsigned node_table_bytes;

  [[nodiscard]] std::size_t bytes() const { return std::size_t{hub_table_bytes} + node_table_bytes; }
};

inline ParentLayout parent_layout(const ProblemView& problem) {
  const std::size_t n = problem.nodes;
  const std::size_t p = problem.most_hubs;
  const Parent largest{problem.nodes, problem.most_hubs, problem.nodes, problem.ranking.flows.directions()};
  Arena hub_tables(nullptr);
  Arena node_tables(nullptr);
  return {hub_tables.reserve<HubState>(p + 1),
          hub_tables.reserve<HubTimes<float>>(p),
          hub_tables.reserve<HubPeaks>(p),
          hub_tables.reserve<float>(p * largest.pair_stride()),
          static_cast<unsigned>(hub_tables.used()),
          node_tables.reserve<float>(p * kHopRows * largest.hop_stride()),
          node_tables.reserve<float>((n + 1) * largest.pair_stride()),
          node_tables.reserve<Segment<float>>(n * kSegmentTables),
          node_tables.reserve<Load<float>>(n),
          node_tables.reserve<Place<int>>(n),
          node_tables.reserve<RouteSummary<float>>(n),
          node_tables.reserve<RouteState>(n),
          node_tables.reserve<Gene>(n),
          node_tables.reserve<Gene>(n),
          node_tables.reserve<float>(n * largest.directions),
          node_tables.reserve<float>(has_lanes(problem) ? p * kLaneRows * largest.pair_stride() : 0),
          node_tables.reserve<LoadProfile<float>>(problem.ranking.follows_peaks ? n : 0),
          node_tables.reserve<HubService<float>>(problem.ranking.scans_trips ? p : 0),
          node_tables.reserve<RouteService<float>>(problem.ranking.scans_trips ? n : 0),
          node_tables.reserve<Delays<float>>(times_each_node(problem) ? n : 0),
          node_tables.reserve<HubDelays<float>>(times_each_node(problem) ? p : 0),
          node_tables.reserve<Delays<float>>(times_each_node(problem) ? p : 0),
          node_tables.reserve<DesignDelays>(times_each_node(problem) ? 1 : 0),
          node_tables.reserve<float>(counts_late_flow(problem) ? 2 * p * kLateCurveFloats : 0),
          node_tables.reserve<std::byte>(counts_late_flow(problem) ? leg_bytes(problem) : 0),
          static_cast<unsigned>(node_tables.used())};
}

/// A parent of the greatest size, whose tables lie in these two blocks.
HUBFRONT_KERNEL Parent place_parent(const ProblemView& problem, const ParentLayout& layout,
                                    std::byte* hub_tables, std::byte* node_tables) {
  Parent parent{problem.nodes, problem.most_hubs, problem.nodes, problem.ranking.flows.directions()};
  point_at(parent.hubs, hub_tables + layout.hubs);
  point_at(parent.times, hub_tables + layout.times);
  point_at(parent.peaks, hub_tables + layout.peaks);
  point_at(parent.hop_costs, hub_tables + layout.hop_costs);
  point_at(parent.hops, node_tables + layout.hops);
  point_at(parent.hub_flows, node_tables + layout.hub_flows);
  point_at(parent.segments, node_tables + layout.segments);
  point_at(parent.loads, node_tables + layout.loads);
  point_at(parent.places, node_tables + layout.places);
  point_at(parent.routes, node_tables + layout.routes);
  point_at(parent.route_states, node_tables + layout.route_states);
  point_at(parent.genes, node_tables + layout.genes);
  point_at(parent.spare, node_tables + layout.spare);
  point_at(parent.net_flows, node_tables + layout.net_flows);
  point_at(parent.lanes, node_tables + layout.lanes);
  point_at(parent.profiles, node_tables + layout.profiles);
  point_at(parent.hub_services, node_tables + layout.hub_services);
  point_at(parent.route_services, node_tables + layout.route_services);
  point_at(parent.route_delays, node_tables + layout.route_delays);
  point_at(parent.hub_delays, node_tables + layout.hub_delays);
  point_at(parent.hub_totals, node_tables + layout.hub_totals);
  point_at(parent.delays, node_tables + layout.delays);
  point_at(parent.late_curves, node_tables + layout.late_curves);
  point_at(parent.legs, node_tables + layout.legs);
  return parent;
}

}  // namespace hubfront
