// What every limit on a route is built from.
//
// A rule of a route is a struct with these static members, and route_rules.hpp lists it once:
//   kKey      names its row in the table of keys;
//   kMeasure  says what kind of number it limits;
//   read      takes the limit from an instance;
//   measure   gives the number of a route that must not pass the limit. It is a template, so that it serves
//             the exact score in double and the ranking of a vector of moves in float.
#pragma once

#include "engine/rules/limit.hpp"
#include "hubfront/instance.hpp"

namespace hubfront {

/// All that the rules see of a direct link or a tour. `I` counts, and `F` measures.
template <class I, class F>
struct RouteTotals {
  I stops;
  F load;      ///< What the vehicle must have room for; see vehicle_load.hpp.
  F duration;  ///< The time from the hub back to it, including the time at the stops.
};

enum class RouteMeasure {
  load,     ///< The set of stops gives a lower bound on it. The ranking has it in vehicle loads.
  count,    ///< It follows from the set of stops.
  duration  ///< It also depends on the hub and on the order of the stops, so it takes more work.
};

/// One rule's limit in one problem.
template <class Real>
struct RouteLimit {
  Limit<Real> limit;
  int least_stops;  ///< The rule holds for routes with at least this many stops; see the constants below.
};

inline constexpr int kEveryRoute = 1;
inline constexpr int kToursOnly = 2;
inline constexpr int kNoRoute = std::numeric_limits<int>::max();

HUBFRONT_KERNEL double to_real(int count, double /*like*/) { return count; }
template <class I, class F>
HUBFRONT_KERNEL F to_real(const I& count, const F& /*like*/) {
  return to_float(count);
}

}  // namespace hubfront
