// Philox4x32-10 for a vector of tries at once, which Random123 does not offer.
#pragma once

#include "cpu/vector_lanes.hpp"
#include "engine/portable/philox.hpp"

namespace hubfront {

/// The low half of each lane times a factor of 32 bits.
template <class Wide>
HUBFRONT_KERNEL Wide multiply_low_halves(const Wide& lanes, std::uint64_t factor) {
  const Wide factors = Wide{} + factor;
#ifdef __AVX2__
  if constexpr (sizeof(Wide) == 32) return Wide(_mm256_mul_epu32(__m256i(lanes), __m256i(factors)));
#endif
#ifdef __SSE2__
  if constexpr (sizeof(Wide) == 16) return Wide(_mm_mul_epu32(__m128i(lanes), __m128i(factors)));
#endif
  return (lanes & 0xffffffffU) * factors;
}

/// Lane l gets the block that philox() gives for the counter (first_try + l, round, 0, 0).
template <int N>
HUBFRONT_KERNEL FourWords<Lanes<int, N>> philox_lanes(std::uint64_t key, int first_try, int round) {
  // Products have 64 bits, so even and odd tries are worked on apart, each in the low halves of wide lanes.
  using Wide = NativeVector<std::uint64_t, N / 2>;
  Wide blocks[2][4] = {};
  for (int odd = 0; odd < 2; ++odd) {
    for (int lane = 0; lane < N / 2; ++lane) blocks[odd][0][lane] = 2 * lane + odd;
    blocks[odd][0] += static_cast<std::uint64_t>(first_try);
    blocks[odd][1] += static_cast<std::uint64_t>(round);
  }
  Wide low_key = Wide{} + key;
  Wide high_key = low_key >> 32;
#pragma GCC unroll 10
  for (int step = 0; step < PHILOX4x32_DEFAULT_ROUNDS; ++step) {
    for (Wide* block : blocks) {
      const Wide first = multiply_low_halves(block[0], PHILOX_M4x32_0);
      const Wide second = multiply_low_halves(block[2], PHILOX_M4x32_1);
      block[0] = (second >> 32) ^ (block[1] ^ low_key);
      block[1] = second;
      block[2] = (first >> 32) ^ (block[3] ^ high_key);
      block[3] = first;
    }
    low_key += PHILOX_W32_0;
    high_key += PHILOX_W32_1;
  }
  FourWords<Lanes<int, N>> random;
  for (int w = 0; w < 4; ++w)
    random.words[w].values =
        reinterpret_cast<NativeVector<int, N>>((blocks[0][w] & 0xffffffffU) | blocks[1][w] << 32);
  return random;
}

}  // namespace hubfront
