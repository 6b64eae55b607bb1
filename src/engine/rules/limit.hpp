// An upper limit on a number, and the violation of a value that is above it.
//
// A violation is 0 for a value within its limit. Otherwise it is 1 - limit / value, which falls steadily as a
// design gets closer to the limit. Limit<double> is for exact scores, and Limit<float> for ranking moves.
#pragma once

#include <optional>

#include "engine/portable/lanes.hpp"
#include "model/limits.hpp"

namespace hubfront {

/// Exact violations are whole numbers, so that their sums do not depend on the order. This one stands for 1.
inline constexpr int kWholeViolation = 1 << 20;

/// A float that is this close to its limit, relatively, may in truth be on either side of it.
inline constexpr float kLimitRounding = 0x1p-18F;

/// The greatest value that a limit of the instance allows, with the tolerance. It is infinite if there is
/// none.
inline double with_tolerance(const std::optional<double>& limit) {
  return limit.value_or(kInfinity) * (1 + kLimitTolerance);
}

template <class Real>
struct Limit;

template <>
struct Limit<double> {
  double most;  ///< If it is negative, not even 0 is allowed.

  [[nodiscard]] HUBFRONT_KERNEL int violation(double value, bool applies) const {
    if (!applies || value <= most) return 0;
    return most < 0 ? kWholeViolation : 1 + static_cast<int>((1 - most / value) * kWholeViolation);
  }
};

template <>
struct Limit<float> {
  float inverse;  ///< 1 over the greatest value that is allowed.

  /// A value that rounding alone may have put above the limit counts as within it.
  template <class F>
  [[nodiscard]] HUBFRONT_KERNEL F violation(const F& value, const MaskOf<F>& applies) const {
    const F fill = value * inverse;
    const MaskOf<F> over = applies && fill > 1 + kLimitRounding;
    return any_lane(over) ? pick(over, 1.0F - 1.0F / fill, F(0.0F)) : F(0.0F);
  }
  /// Whether only the exact value can tell if the limit is kept.
  [[nodiscard]] HUBFRONT_KERNEL bool is_near(float value) const {
    return fabsf(value * inverse - 1) <= kLimitRounding;
  }
};

}  // namespace hubfront
