// The limit on the longest trip of a design, `max_time`.
#pragma once

#include "engine/rules/limit.hpp"

namespace hubfront {

/// `Real` is double for exact scores, and float for ranking moves.
template <class Real>
struct TripLimit {
  Real most;  ///< The limit with its tolerance. It is huge if there is no limit.
  bool applies;

  /// A float that rounding alone may have put above the limit counts as within it.
  [[nodiscard]] HUBFRONT_KERNEL Real violation(Real longest) const {
    constexpr Real kMargin = sizeof(Real) == sizeof(float) ? 1 + kLimitRounding : 1;
    return applies && longest > most * kMargin ? (longest - most) / longest : 0;
  }

  /// About how much the violation changes if the longest trip changes by `change`. `least_scale` keeps the
  /// divisor above 0.
  template <class F>
  [[nodiscard]] HUBFRONT_KERNEL F violation_change(Real longest, const F& change, Real least_scale) const {
    const Real late = longest - most;
    const Real scale = lane_max(lane_max(longest, most), least_scale);
    return lane_max(change + lane_min(late, Real{0}), -lane_max(late, Real{0})) * (1 / scale);
  }
};

}  // namespace hubfront
