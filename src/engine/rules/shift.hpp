// The shift of a driver: the longest that a route may take, from the hub and back to it, with its stops. It
// holds for every tour, and for direct links too if vehicles serve them.
#pragma once

#include "engine/rules/route_rule.hpp"
#include "model/rules.hpp"

namespace hubfront {

struct ShiftRule {
  static constexpr const char* kKey = "max_tour_time";
  static constexpr RouteMeasure kMeasure = RouteMeasure::duration;

  static RouteLimit<double> read(const Instance& instance) {
    const Parameters& parameters = instance.parameters;
    if (!parameters.max_tour_time) return {{kInfinity}, kNoRoute};
    const bool driven = direct_links_of(parameters) == DirectLinks::vehicles;
    return {{with_tolerance(parameters.max_tour_time)}, driven ? kEveryRoute : kToursOnly};
  }

  template <class I, class F>
  HUBFRONT_KERNEL static F measure(const RouteTotals<I, F>& route) {
    return route.duration;
  }
};

}  // namespace hubfront
