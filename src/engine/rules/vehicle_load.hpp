// The capacity of the largest vehicle, which the load of a tour must fit. A direct link has no such limit,
// because it takes as many vehicles as it needs.
//
// Under `tour_load` `apart`, the load is the greater of what the tour picks up and what it delivers. Under
// `together`, it is the most that is on board at any point, which is never less.
#pragma once

#include <algorithm>

#include "engine/rules/route_rule.hpp"
#include "model/rules.hpp"

namespace hubfront {

struct VehicleLoadRule {
  static constexpr const char* kKey = "vehicle_capacity";
  static constexpr RouteMeasure kMeasure = RouteMeasure::load;

  /// A capacity of 0 forbids every tour, even one that carries nothing.
  static RouteLimit<double> read(const Instance& instance) {
    const std::optional<double> capacity = largest_capacity(instance);
    return {{capacity == 0 ? -1 : with_tolerance(capacity)}, kToursOnly};
  }

  static std::optional<double> largest_capacity(const Instance& instance) {
    if (instance.fleet.empty()) return instance.parameters.vehicle_capacity;
    return std::ranges::max(instance.fleet, {}, &VehicleType::capacity).capacity;
  }

  template <class I, class F>
  HUBFRONT_KERNEL static F measure(const RouteTotals<I, F>& route) {
    return route.load;
  }

  /// The least load that a tour of some stops can have, in any order.
  template <class F>
  HUBFRONT_KERNEL static F least_load(const F& picked, const F& dropped) {
    return lane_max(picked, dropped);
  }

  /// The load of one run that leaves with all its deliveries. `rise` is the most that it has picked up beyond
  /// what it has delivered, after any stop.
  template <class F>
  HUBFRONT_KERNEL static F peak_load(const F& picked, const F& dropped, const F& rise) {
    return lane_max(least_load(picked, dropped), dropped + rise);
  }

  /// On a run of their own, deliveries that cost nothing weigh nothing, as in the paper's model.
  static bool counts_deliveries(const Instance& instance) {
    return distribution_of(instance.parameters) > 0 ||
           tour_load_of(instance.parameters) == TourLoad::together;
  }
};

}  // namespace hubfront
