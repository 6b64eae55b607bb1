// The most stops of a tour.
#pragma once

#include "engine/rules/route_rule.hpp"

namespace hubfront {

struct StopCountRule {
  static constexpr const char* kKey = "max_stops";
  static constexpr RouteMeasure kMeasure = RouteMeasure::count;

  static RouteLimit<double> read(const Instance& instance) {
    const auto nodes = static_cast<int>(instance.nodes.size());
    const int most = instance.parameters.max_stops.value_or(nodes);
    return {{static_cast<double>(most)}, most < nodes ? kToursOnly : kNoRoute};
  }

  template <class I, class F>
  HUBFRONT_KERNEL static F measure(const RouteTotals<I, F>& route) {
    return to_real(route.stops, route.load);
  }
};

}  // namespace hubfront
