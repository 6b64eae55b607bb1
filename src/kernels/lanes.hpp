// Arithmetic that is written once for a lane type V, and that type for one lane: double.
//
// A GPU thread uses the double version. The CPU back end includes the same .inc files again for each of its
// instruction sets, with V a vector of hubs or of moves (see cpu/pack.inc).
#pragma once

#include <cmath>
#include <cstring>

#include "kernels/view.hpp"

namespace hubfront {

template <class V>
struct Waiting {
  V time;
  V blocking;
};

/// Of a set of nodes at one hub: the longest way up to it, down from it, and up and down between two of them.
template <class V>
struct AccessTimes {
  V up;
  V down;
  V within;
};

/// A set of routes at one hub: their reach, and the sums of 2 ^ (sharpness * time) over their ups and downs.
template <class V>
struct Fan {
  AccessTimes<V> access;
  V soft_up;
  V soft_down;
};

/// A time, and its counterpart in the smooth stand-in.
template <class V>
struct Span {
  V hard;
  V soft;
};

/// The longest first part of a trip out of a hub, last part of a trip into it, and whole trip inside it.
template <class V>
struct HubTimes {
  Span<V> leave;
  Span<V> arrive;
  Span<V> inside;
};

/// One hub after a move. The soft sums of `fan` still lack the new routes.
template <class V>
struct HubChange {
  V slot;
  V arrivals;
  Station<V> station;
  Fan<V> fan;
  V route_up;
  V route_down;
};

/// What a move does, up to the queues and the longest trip. Every field is a V.
template <class V>
struct Change {
  HubChange<V> first;
  HubChange<V> second;
  V cost_rise;
  V violation;
  V chance;  ///< A uniform draw in (0, 1].
};

/// The value that a walk lowers, and how readily it accepts a rise.
struct Aim {
  double cost_weight;
  double time_weight;
  double late_weight;  ///< Added to `time_weight` above `deadline`.
  double deadline;
  double violation_weight;
  double softness;     ///< 0 uses the longest trip, and 1 its stand-in.
  double temperature;  ///< A rise of this size is accepted with probability one half.
};

HUBFRONT_KERNEL double choose(bool condition, double yes, double no) { return condition ? yes : no; }
HUBFRONT_KERNEL double lane_max(double a, double b) { return a > b ? a : b; }
HUBFRONT_KERNEL double lane_min(double a, double b) { return a < b ? a : b; }
HUBFRONT_KERNEL double lane_sqrt(double x) { return sqrt(x); }
HUBFRONT_KERNEL double lane_floor(double x) { return floor(x); }
HUBFRONT_KERNEL bool any_lane(bool condition) { return condition; }

inline constexpr std::uint64_t kMantissaBits = (std::uint64_t{1} << 52) - 1;
inline constexpr std::uint64_t kBitsOfOne = std::uint64_t{1023} << 52;
inline constexpr std::uint64_t kBitsOfTwoPow52 = std::uint64_t{1023 + 52} << 52;

template <class To, class From>
HUBFRONT_KERNEL To same_bits(const From& from) {
  static_assert(sizeof(To) == sizeof(From));
  To to;
  memcpy(&to, &from, sizeof(To));
  return to;
}

HUBFRONT_KERNEL double low_bits_as_exponent(double x) {
  return same_bits<double>(same_bits<std::uint64_t>(x) << 52);
}
HUBFRONT_KERNEL double mantissa_of(double x) {
  return same_bits<double>((same_bits<std::uint64_t>(x) & kMantissaBits) | kBitsOfOne);
}
HUBFRONT_KERNEL double exponent_of(double x) {
  return same_bits<double>((same_bits<std::uint64_t>(x) >> 52) | kBitsOfTwoPow52) - (0x1p52 + 1023);
}

// A namespace of their own keeps argument-dependent lookup from offering these for vectors.
namespace one_lane {
#include "kernels/lane_math.inc"
#include "kernels/queue.inc"
// The two above are used by:
#include "kernels/outlook.inc"
}  // namespace one_lane
using namespace one_lane;

}  // namespace hubfront
