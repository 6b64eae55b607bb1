// The capacity of a vehicle. A tour must fit what it picks up, and also what it delivers. A direct link has
// no such limit, because it takes as many vehicles as it needs.
#pragma once

#include "engine/rules/route_rule.hpp"
#include "model/rules.hpp"

namespace hubfront {

struct VehicleLoadRule {
  static constexpr const char* kKey = "vehicle_capacity";
  static constexpr RouteMeasure kMeasure = RouteMeasure::load;

  /// A capacity of 0 forbids every tour, even one that carries nothing.
  static RouteLimit<double> read(const Instance& instance) {
    const std::optional<double>& capacity = instance.parameters.vehicle_capacity;
    return {{capacity == 0 ? -1 : with_tolerance(capacity)}, kToursOnly};
  }

  template <class I, class F>
  HUBFRONT_KERNEL static F measure(const RouteTotals<I, F>& route) {
    return lane_max(route.picked, route.dropped);
  }

  /// Deliveries that cost nothing weigh nothing, as in the paper's model.
  static bool counts_deliveries(const Instance& instance) { return distribution_of(instance.parameters) > 0; }
};

}  // namespace hubfront
