// Quick powers and logarithms of two for any lane type V; see lanes.hpp. They only steer the search, so four
// digits are enough, but they must be the same bits everywhere, which the platform's exp and log are not.

template <class V>
HUBFRONT_KERNEL V rough_exp2(V x) {
  constexpr double kRange = 190;  // Five such factors and a sum over all node pairs stay finite and normal.
  constexpr double kRounder = 0x1.8p52 + 1023;
  x = lane_min(lane_max(x, V(-kRange)), V(kRange));
  const V rounded = x + V(kRounder);
  const V f = x - (rounded - V(kRounder));
  const V power = V(1.0) + f * (V(0.693147) + f * (V(0.240227) + f * (V(0.055504) + f * V(0.009618))));
  return power * low_bits_as_exponent(rounded);
}

template <class V>
HUBFRONT_KERNEL V rough_log2(V x) {
  const V t = mantissa_of(x) - V(1.0);
  return exponent_of(x) + t * (V(1.4380) + t * (V(-0.6744) + t * (V(0.3179) + t * V(-0.0815))));
}
