// The link from one hub to another: what it costs, and how long a trip over it takes. One way over such a
// link is called a hop, or a lane where trucks drive it.
#pragma once

#include "engine/rules/fleet.hpp"

namespace hubfront {

/// `Real` is double for exact scores, and float for ranking moves.
template <class Real>
struct HubLinkRule {
  /// What a unit of flow pays, as a multiple of the unit cost. It follows from `hub_discount`. Unless the
  /// problem has_lanes, the ranking's flows hold it already.
  Real flow_rate;
  Real time_factor;  ///< `hub_time_factor`
  /// The share of its link cost that each hop pays whatever its flow. Under `hub_links` `link` that is a
  /// half, so each pair of hubs pays the mean of its two directions. Otherwise it is 0.
  Real link_share;
  Fleet<Real> trucks;  ///< It has no types unless `hub_links` is `vehicles` and trucks cost something.
  Real flow_unit;      ///< The load on a truck for a flow of 1.

  /// The cost of some flows between hubs, given the sum of each flow times the unit cost of its arc.
  [[nodiscard]] HUBFRONT_KERNEL Real flow_cost(Real carried) const { return flow_rate * carried; }
  /// The fixed cost of some hops, given the sum of the link costs of their arcs.
  [[nodiscard]] HUBFRONT_KERNEL Real fixed_cost(Real links) const { return links * link_share; }
  /// The cost of the trucks on one lane. A lane without flow has none. There must be types of truck.
  [[nodiscard]] HUBFRONT_KERNEL Real truck_cost(std::int64_t flow, Real link_cost) const {
    return flow > 0 ? hire(trucks, static_cast<Real>(flow) * flow_unit, link_cost).cost : 0;
  }
  /// The time of a hop whose arc takes this long.
  template <class F>
  [[nodiscard]] HUBFRONT_KERNEL F time(const F& travel) const {
    return travel * time_factor;
  }
};

}  // namespace hubfront
