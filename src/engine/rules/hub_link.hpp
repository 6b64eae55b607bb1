// The link from one hub to another: what it costs, and how long a trip over it takes. One way over such a
// link is called a hop.
#pragma once

#include "engine/portable/portable.hpp"

namespace hubfront {

/// `Real` is double for exact scores, and float for ranking moves.
template <class Real>
struct HubLinkRule {
  /// What a unit of flow pays, as a multiple of the unit cost. It follows from `hub_discount`. The ranking's
  /// flows hold it already.
  Real flow_rate;
  Real time_factor;  ///< `hub_time_factor`

  /// The cost of some flows between hubs, given the sum of each flow times the unit cost of its arc.
  [[nodiscard]] HUBFRONT_KERNEL Real flow_cost(Real carried) const { return flow_rate * carried; }
  /// The fixed cost of some hops, given the sum of the link costs of their arcs. Each pair of hubs pays the
  /// mean of its two directions.
  [[nodiscard]] HUBFRONT_KERNEL static Real fixed_cost(Real links) { return links * static_cast<Real>(0.5); }
  /// The time of a hop whose arc takes this long.
  template <class F>
  [[nodiscard]] HUBFRONT_KERNEL F time(const F& travel) const {
    return travel * time_factor;
  }
};

}  // namespace hubfront
