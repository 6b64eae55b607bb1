// The violation of the rules of a route, as the ranking of moves works it out. Each rule adds between 0 and
// 1.
#pragma once

#include "engine/parent/parent.hpp"
#include "engine/rules/missing_arc.hpp"

namespace hubfront {

/// Whether the order of a route's stops can make it break a rule.
HUBFRONT_KERNEL bool order_can_violate(const ProblemView& problem, const Parent& parent) {
  return parent.limits_durations || follows_peaks(problem, parent);
}

/// The violation of the rules on the load and on the number of stops. The duration is not read.
template <class I, class F>
HUBFRONT_KERNEL F rough_size_violation(const ProblemView& problem, const Parent& parent,
                                       const RouteTotals<I, F>& route) {
  F sum = -0.0F;  // A compiler may drop the addition of -0, but not of +0.
  problem.ranking.route_limits.add_violation<RouteMeasure::load>(route, sum);
  if (parent.with_rules) problem.ranking.route_limits.add_violation<RouteMeasure::count>(route, sum);
  return sum;
}

/// Adds the violation of the other rules to `sum`. Call it only if Parent::limits_durations is set.
template <class I, class F>
HUBFRONT_KERNEL void add_rough_duration_violation(const ProblemView& problem, const Parent& parent,
                                                  const RouteTotals<I, F>& route, F& sum) {
  problem.ranking.route_limits.add_violation<RouteMeasure::duration>(route, sum);
  if (parent.with_all_rules && problem.missing_arcs.exists())
    sum = sum + missing_arcs_in(route.duration) * kRoughViolationPerFault;
}

/// Whether a tour's load is so near a limit that only the exact load can tell if the limit is kept.
HUBFRONT_KERNEL bool is_nearly_full(const ProblemView& problem, const RouteTotals<int, float>& route) {
  bool near = false;
  RouteRules::for_each([&](auto rule, int index) {
    using Rule = decltype(rule);
    const RouteLimit<float>& own = problem.ranking.route_limits.by_rule[index];
    if constexpr (Rule::kMeasure == RouteMeasure::load)
      near = near || (route.stops >= own.least_stops && own.limit.is_near(Rule::measure(route)));
  });
  return near;
}

}  // namespace hubfront
