// The list of the rules of a route, and their violation. The exact score, the ranking of moves, the host's
// changes to designs and the exact method all judge a route by these functions.
#pragma once

#include "engine/portable/type_list.hpp"
#include "engine/rules/shift.hpp"
#include "engine/rules/stop_count.hpp"
#include "engine/rules/vehicle_load.hpp"

namespace hubfront {

/// A new rule of a route is added here.
using RouteRules = TypeList<VehicleLoadRule, StopCountRule, ShiftRule>;

/// The limits of all those rules in one problem.
template <class Real>
struct RouteLimits {
  RouteLimit<Real> by_rule[RouteRules::kCount];

  template <class Rule>
  [[nodiscard]] HUBFRONT_KERNEL const RouteLimit<Real>& of() const {
    return by_rule[RouteRules::index_of<Rule>()];
  }

  /// Whether any rule limits this kind of number, on routes of so many stops.
  [[nodiscard]] HUBFRONT_KERNEL bool limit(RouteMeasure measure, int stops = kNoRoute - 1) const {
    bool found = false;
    RouteRules::for_each([&](auto rule, int index) {
      found = found || (decltype(rule)::kMeasure == measure && stops >= by_rule[index].least_stops);
    });
    return found;
  }

  /// Adds the violation of the rules that limit one kind of number to `sum`.
  template <RouteMeasure kMeasure, class I, class F, class Sum>
  HUBFRONT_KERNEL void add_violation(const RouteTotals<I, F>& route, Sum& sum) const {
    RouteRules::for_each([&](auto rule, int index) {
      using Rule = decltype(rule);
      if constexpr (Rule::kMeasure == kMeasure) {
        const RouteLimit<Real>& own = by_rule[index];
        if (kMeasure != RouteMeasure::load && own.least_stops == kNoRoute) return;
        sum = sum + own.limit.violation(Rule::measure(route), route.stops > own.least_stops - 1);
      }
    });
  }
};

inline RouteLimits<double> read_route_limits(const Instance& instance) {
  return RouteRules::collect<RouteLimits<double>>([&](auto rule) { return decltype(rule)::read(instance); });
}

/// The exact violation of the rules on the load of a route and on the number of its stops.
HUBFRONT_KERNEL int size_violation(const RouteLimits<double>& limits, const RouteTotals<int, double>& route) {
  int sum = 0;
  limits.add_violation<RouteMeasure::load>(route, sum);
  limits.add_violation<RouteMeasure::count>(route, sum);
  return sum;
}

/// The exact violation of the rules on its duration.
HUBFRONT_KERNEL int duration_violation(const RouteLimits<double>& limits,
                                       const RouteTotals<int, double>& route) {
  int sum = 0;
  limits.add_violation<RouteMeasure::duration>(route, sum);
  return sum;
}

HUBFRONT_KERNEL int route_violation(const RouteLimits<double>& limits,
                                    const RouteTotals<int, double>& route) {
  return size_violation(limits, route) + duration_violation(limits, route);
}

}  // namespace hubfront
