// Quick powers and logarithms of two. They only steer the search, so four digits are enough. They give the
// same bits on every platform, which the platform's own exp2 and log2 do not.
#pragma once

#include "engine/portable/lanes.hpp"

namespace hubfront {

/// 2 ^ x. It is 0 from x = -127 down, and stops growing at x = 127.
template <class F>
HUBFRONT_KERNEL F rough_exp2(const F& exponent) {
  // Adding this rounds x to a whole number, and leaves that number's biased exponent in the lowest bits.
  constexpr float kRounder = 0x1.8p23F + 127;
  const F x = lane_min(lane_max(exponent, -127.0F), 127.0F);
  const F rounded = x + kRounder;
  const F f = x - (rounded - kRounder);
  const F power = 1.0F + f * (0.693147F + f * (0.240227F + f * (0.055504F + f * 0.009618F)));
  return power * float_with_bits(bits_of(rounded) << 23);
}

/// The logarithm of a positive, finite x. It is exactly 0 at 1.
template <class F>
HUBFRONT_KERNEL F rough_log2(const F& x) {
  const F t = float_with_bits((bits_of(x) & 0x007fffff) | 0x3f800000) - 1.0F;
  return to_float((bits_of(x) >> 23) - 127) + t * (1.4380F + t * (-0.6744F + t * (0.3179F + t * -0.0815F)));
}

}  // namespace hubfront
