// What device code takes for granted: qualifiers, indices, barriers, shuffles, votes, atomics and Philox.
// The names are CUDA's, and so are reserved ones.
// NOLINTBEGIN(bugprone-reserved-identifier)
#pragma once

#include <bit>
#include <concepts>
#include <cstring>

#include "engine/portable/philox.hpp"
#include "harness/grid.hpp"

#define __global__
#define __device__
#define __forceinline__ inline
#define __launch_bounds__(...)
#define threadIdx (::hubfront::harness::running().thread)
#define blockIdx (::hubfront::harness::running().block)
#define blockDim (::hubfront::harness::running().block_size)

namespace hubfront::harness {

inline void __syncthreads(int site = __builtin_LINE()) { block_barrier(false, site); }
inline int __syncthreads_or(bool vote, int site = __builtin_LINE()) {
  return block_barrier(vote, site) ? 1 : 0;
}
inline void __syncwarp(int site = __builtin_LINE()) { warp_exchange(~0U, 0, site); }

template <class T>
T __shfl_sync(unsigned mask, T value, int lane, int site = __builtin_LINE()) {
  static_assert(sizeof(T) == 4 || sizeof(T) == 8);
  std::uint64_t word = 0;
  std::memcpy(&word, &value, sizeof(T));
  std::memcpy(&value, &warp_exchange(mask, word, site)[static_cast<unsigned>(lane) % kLanes], sizeof(T));
  return value;
}

template <class T>
T __shfl_xor_sync(unsigned mask, T value, int distance, int site = __builtin_LINE()) {
  return __shfl_sync(mask, value, static_cast<int>(threadIdx.x % kLanes) ^ distance, site);
}

inline unsigned __ballot_sync(unsigned mask, bool vote, int site = __builtin_LINE()) {
  const auto& votes = warp_exchange(mask, vote ? 1 : 0, site);
  unsigned ballot = 0;
  for (unsigned lane = 0; lane < kLanes; ++lane) ballot |= static_cast<unsigned>(votes[lane]) << lane;
  return ballot;
}

inline bool __any_sync(unsigned mask, bool vote, int site = __builtin_LINE()) {
  return __ballot_sync(mask, vote, site) != 0;
}
inline int __popc(unsigned bits) { return std::popcount(bits); }

/// Fibres switch only at barriers, so this is atomic as it stands.
template <std::unsigned_integral T>
T atomicAdd(T* sum, T added) {
  T before = 0;
  std::memcpy(&before, sum, sizeof(T));  // The memory may hold the signed type of that size.
  const T after = before + added;
  std::memcpy(sum, &after, sizeof(T));
  return before;
}

struct uint2 {
  unsigned x, y;
};
struct uint4 {
  unsigned x, y, z, w;
};
inline uint2 make_uint2(unsigned x, unsigned y) { return {x, y}; }
inline uint4 make_uint4(unsigned x, unsigned y, unsigned z, unsigned w) { return {x, y, z, w}; }

/// cuRAND's own code where the toolkit is installed, and else the CPU's.
uint4 curand_Philox4x32_10(uint4 counter, uint2 key);
bool philox_is_curands();

}  // namespace hubfront::harness
// NOLINTEND(bugprone-reserved-identifier)
