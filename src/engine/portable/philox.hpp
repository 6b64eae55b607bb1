// Philox4x32-10 on the host. The GPU takes the same words from cuRAND.
//
// The generator and its constants are from Salmon, Moraes, Dror and Shaw, "Parallel random numbers: as easy
// as 1, 2, 3" (SC11).
#pragma once

#include "engine/portable/portable.hpp"

namespace hubfront {

inline constexpr int kPhiloxRounds = 10;
/// A round multiplies the first and the third word by these.
inline constexpr std::uint32_t kPhiloxFirstFactor = 0xD2511F53;
inline constexpr std::uint32_t kPhiloxSecondFactor = 0xCD9E8D57;
/// After a round, these are added to the halves of the key.
inline constexpr std::uint32_t kPhiloxLowKeyStep = 0x9E3779B9;
inline constexpr std::uint32_t kPhiloxHighKeyStep = 0xBB67AE85;

/// One block of the Philox generator, or the counter that it is made from.
struct RandomWords {
  std::uint32_t a;
  std::uint32_t b;
  std::uint32_t c;
  std::uint32_t d;
};

HUBFRONT_KERNEL RandomWords philox(std::uint64_t key, const RandomWords& counter) {
  RandomWords block = counter;
  auto low_key = static_cast<std::uint32_t>(key);
  auto high_key = static_cast<std::uint32_t>(key >> 32);
  for (int round = 0; round < kPhiloxRounds; ++round) {
    const std::uint64_t first = std::uint64_t{block.a} * kPhiloxFirstFactor;
    const std::uint64_t second = std::uint64_t{block.c} * kPhiloxSecondFactor;
    block = {static_cast<std::uint32_t>(second >> 32) ^ block.b ^ low_key, static_cast<std::uint32_t>(second),
             static_cast<std::uint32_t>(first >> 32) ^ block.d ^ high_key, static_cast<std::uint32_t>(first)};
    low_key += kPhiloxLowKeyStep;
    high_key += kPhiloxHighKeyStep;
  }
  return block;
}

}  // namespace hubfront
