// The problem in single precision, which is enough to rank moves. No reported value comes from these tables.
//
// Costs and times are in units that put the problem's typical values near 1. Values that are far from that,
// such as the cost of a forbidden arc, are cut off so that no product leaves the range of a float.
#pragma once

#include "engine/rules/assignment.hpp"
#include "engine/rules/hub_link.hpp"
#include "engine/rules/on_time.hpp"
#include "engine/rules/route_prices.hpp"
#include "engine/rules/route_rules.hpp"
#include "engine/rules/trip_ends.hpp"
#include "engine/rules/trip_limit.hpp"
#include "engine/tables/arcs.hpp"
#include "engine/tables/flows.hpp"

namespace hubfront {

inline constexpr double kRankingRange = 0x1p50;

/// A value that is not negative as a float, cut off at kRankingRange and flushed to 0 below its inverse.
HUBFRONT_KERNEL float ranking_value(double value) {
  return value < 1 / kRankingRange ? 0 : static_cast<float>(lane_min(value, kRankingRange));
}

template <class F>
struct alignas(kRowAlignment<F>) RankingArc {
  F unit_cost;
  F link_cost;
  F time;
  F direct_cost;  ///< The whole cost of a direct link, if the arc's tail is the node and its head the hub.
};

/// The flow of some stops, as it counts against limits.
template <class F>
struct alignas(kRowAlignment<F>) Load {
  F picked;   ///< The flow that they send, in vehicle loads.
  F dropped;  ///< The flow that they receive, in vehicle loads. It is 0 if deliveries have no limit.
  F at_hub;   ///< What they add to the load of their hub, in units of kFullLoad.
  F handled;  ///< What they add to the flow that counts against its capacity, in the same units.
};
/// The unit in which the ranking holds the totals of a hub. It is more than the load of all nodes together.
inline constexpr float kFullLoad = 0x1p62F;

template <class F>
HUBFRONT_KERNEL Load<F> operator+(const Load<F>& a, const Load<F>& b) {
  return {a.picked + b.picked, a.dropped + b.dropped, a.at_hub + b.at_hub, a.handled + b.handled};
}
template <class F>
HUBFRONT_KERNEL Load<F> operator-(const Load<F>& a, const Load<F>& b) {
  return {a.picked - b.picked, a.dropped - b.dropped, a.at_hub - b.at_hub, a.handled - b.handled};
}

template <class F>
struct alignas(kRowAlignment<F>) RankingCustomer {
  F out;  ///< The flow that it sends on a tour, times the rate at which that pays unit costs.
  F in;   ///< The same for the flow that it receives.
  F stop_time;
};

/// The time at a hub as a function of its load.
template <class F>
struct WaitCurve {
  F utilisation;     ///< The utilisation of each server at a load of kFullLoad.
  F service_time;    ///< The mean time of one service, or where there is no queue the sort time.
  F first_interval;  ///< Index into RankingView::wait_intervals.
};

/// One interval of a wait curve, in service times. The sort time is included.
template <class F>
struct alignas(kRowAlignment<F>) WaitInterval {
  F start;
  F rise;
};

/// A curve has this many intervals. They are shortest at full utilisation, where the wait changes fastest.
inline constexpr int kWaitIntervals = 256;

/// Where a problem has_lanes, the ranking holds the flows between nodes in this unit. It is more than all
/// of them together.
inline constexpr double kLaneFlowUnit = 0x1p61;

/// Each back end has a version of the walk for each of these sets of rules, with no code for any others.
enum class RuleSet {
  basic,     ///< The capacity of one type of vehicle for each direction by itself, and the limit on blocking.
  planning,  ///< Also the other limits, stop times, and the costs of a vehicle and of handling.
  all        ///< Also those of a carrier, such as a mixed fleet, trucks between hubs and local trips.
};

/// How the arcs of a large problem follow from a straight line, to about six digits.
struct RoughMetric {
  double per_position;  ///< Turns the difference of two positions into the unit of such a line.
  float curvature;      ///< Turns the square of a line into that of the chord of a sphere of radius 1.
  /// Adding both of these and then subtracting the second rounds a distance as the instance does.
  float bias;
  float rounder;
  RankingArc<float> rates;  ///< An arc of distance 1.

  template <class F>
  [[nodiscard]] HUBFRONT_KERNEL F distance(const F& squared_line) const {
    F line = lane_sqrt(squared_line);
    if (curvature > 0)
      line = line + line * (squared_line * curvature) * (squared_line * (curvature * 3 / 640) + 1.0F / 24);
    return ((line + bias) + rounder) - rounder;
  }
};

struct RankingView {
  double cost_unit;
  double time_unit;
  double per_cost;  ///< 1 over the unit of cost.
  double per_time;  ///< 1 over the unit of time.
  /// Walks follow Score::time_objective less the offset, in this unit. For the share on time, that is the
  /// late share.
  double objective_unit;
  double objective_offset;
  double flow_unit;             ///< The unit of the flows that pay unit costs.
  float flow_violation_weight;  ///< The violation for each kFullLoad above a hub's limit.
  RouteLimits<float> route_limits;
  RoutePrices<float> route_prices;
  HubLinkRule<float> hub_links;
  TripLimit<float> trip_limit;
  OnTimeRule<float> on_time;
  float lane_flow_share;  ///< The share of the weight of all trips that a flow of 1 on a lane is.
  RuleSet rules;          ///< The least set that has all rules of the problem.
  /// Whether a rule limits how long a route takes. Missing arcs count as one; see kMissingArcTime.
  bool limits_durations;
  /// Whether the load of a tour depends on its order, and has a limit or a price.
  bool follows_peaks;
  /// Whether the trips of a route take time and are not plain, so that they must be timed stop by stop.
  bool scans_trips;
  /// The least weight of the legs at a hub; see hub_weights. It is 0 if a hub may be the end of no trip.
  float least_leg_weight;
  bool carries_flow;   ///< Whether any flow pays unit costs on a tour.
  RoughMetric metric;  ///< Only a large problem has it, in place of `arcs`.
  bool is_symmetric;   ///< Whether every arc is the same both ways.
  ArcView<RankingArc<float>> arcs;
  ArcView<Assignment<float>> assignments;  ///< It exists if the exact one does.
  const RankingCustomer<float>* customers;
  /// As shares of the weight of all trips. It is null unless the problem times_each_node.
  const TripWeights<float>* trip_weights;
  const Load<float>* loads;  ///< The load of each node.
  /// What each entry of ProblemView::hub_sites pays to handle a load of kFullLoad. It is null if none pays
  /// anything.
  const float* handling_costs;
  RankingFlowView flows;
  const WaitCurve<float>* wait_curves;        ///< One for each of those entries.
  const WaitInterval<float>* wait_intervals;  ///< Curves of the same shape share theirs.
  int wait_interval_count;
};

/// An arc in the units of the ranking, as yet without the cost of its direct link.
HUBFRONT_KERNEL RankingArc<float> ranking_arc(const RankingView& units, const Arc& arc) {
  return {ranking_value(arc.unit_cost * units.flow_unit * units.per_cost),
          ranking_value(arc.link_cost * units.per_cost), ranking_value(arc.time * units.per_time), 0};
}

/// Interpolates the time at a hub that has this load, in units of kFullLoad.
template <class F>
HUBFRONT_KERNEL F rough_wait(const RankingView& ranking, const WaitCurve<F>& curve, const F& load) {
  const F utilisation = lane_max(load, 0.0F) * curve.utilisation;
  const F saturation = (utilisation - 1.0F) / (utilisation + 1.0F);  // From -1 when idle up to 1.
  const F root = lane_sqrt(lane_max(saturation, 0.0F - saturation));
  const F place = pick(saturation < 0.0F, 1.0F - root, 1.0F + root) * (0.5F * kWaitIntervals);
  const auto index = to_int(lane_min(place, kWaitIntervals - 1.0F));
  const WaitInterval<F> interval = gather(ranking.wait_intervals, to_int(curve.first_interval) + index);
  return (interval.start + (place - to_float(index)) * interval.rise) * curve.service_time;
}

}  // namespace hubfront
