// What a direct link and a tour cost.
#pragma once

#include "engine/tables/arcs.hpp"
#include "engine/tables/customer.hpp"

namespace hubfront {

/// `Real` is double for exact scores, and float for ranking moves.
template <class Real>
struct RoutePrices {
  Real vehicle_cost;
  // What a unit of flow on a tour pays, as a multiple of the unit cost. The ranking's flows hold these
  // already.
  Real collect_rate;     ///< tour_discount * collection
  Real deliver_rate;     ///< tour_discount * distribution
  bool direct_vehicles;  ///< Whether a direct link is served by round trips of vehicles.

  /// The cost of a tour, given the cost of its arcs and of the flow on them; see Segment::cost.
  template <class F>
  [[nodiscard]] HUBFRONT_KERNEL F tour(const F& on_arcs) const {
    return on_arcs + vehicle_cost;
  }

  /// The cost of a direct link whose arc to the hub is `up`. The ranking has it in RankingArc::direct_cost.
  [[nodiscard]] HUBFRONT_KERNEL Real direct_link(const Customer& customer, const Arc& up,
                                                 const Arc& down) const {
    const Real links =
        direct_vehicles ? customer.vehicles * (vehicle_cost + down.link_cost + up.link_cost) : up.link_cost;
    return customer.direct_out * up.unit_cost + customer.direct_in * down.unit_cost + links;
  }
};

}  // namespace hubfront
