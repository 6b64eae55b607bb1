// What a direct link and a tour cost.
#pragma once

#include "engine/rules/fleet.hpp"
#include "engine/tables/arcs.hpp"
#include "engine/tables/customer.hpp"

namespace hubfront {

/// `Real` is double for exact scores, and float for ranking moves.
template <class Real>
struct RoutePrices {
  Fleet<Real> fleet;  ///< It has one type if the instance lists none.
  /// Whether a tour has a choice of vehicles, or one that pays other than the plain link costs.
  bool is_mixed;
  // The cost and the link factor of the one type. For a mixed fleet they are means, which serve estimates.
  Real vehicle_cost;
  Real link_factor;
  // What a unit of flow on a tour pays, as a multiple of the unit cost. The ranking's flows hold these
  // already.
  Real collect_rate;     ///< tour_discount * collection
  Real deliver_rate;     ///< tour_discount * distribution
  bool direct_vehicles;  ///< Whether a direct link is served by round trips of vehicles.

  /// The cost of a tour that has this segment from its hub back to it, and this load.
  template <class Segment, class F>
  [[nodiscard]] HUBFRONT_KERNEL F tour(const Segment& route, const F& load) const {
    if (!is_mixed) return route.cost + vehicle_cost;
    return (route.cost - route.links) + cost_of_one(fleet, load, route.links);
  }

  /// The vehicles of a direct link whose arc to the hub is `up`.
  [[nodiscard]] HUBFRONT_KERNEL Hire round_trips(const Customer& customer, const Arc& up,
                                                 const Arc& down) const {
    return hire(fleet, customer.vehicle_load, down.link_cost + up.link_cost);
  }

  /// The whole cost of that link. The ranking has it in RankingArc::direct_cost.
  [[nodiscard]] HUBFRONT_KERNEL Real direct_link(const Customer& customer, const Arc& up,
                                                 const Arc& down) const {
    const Real links = direct_vehicles ? round_trips(customer, up, down).cost : up.link_cost;
    return customer.direct_out * up.unit_cost + customer.direct_in * down.unit_cost + links;
  }
};

}  // namespace hubfront
