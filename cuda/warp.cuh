// A warp as a team, and its reductions. Every lane must take part in each.
#pragma once

#include <launch.cuh>

#include "kernels/lanes.hpp"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {

inline constexpr int kWarpSize = 32;
inline constexpr unsigned kAllLanes = 0xffffffffU;

/// The kernels' shared code is compiled for the host too, where this team is never used.
#if defined(__CUDACC__) && !defined(__CUDA_ARCH__)
#define HUBFRONT_ON_DEVICE(code)
#else
#define HUBFRONT_ON_DEVICE(code) code
#endif

struct Warp {
  static constexpr int kSize = kWarpSize;
  int lane;

  [[nodiscard]] HUBFRONT_KERNEL int rank() const { return lane; }
  HUBFRONT_KERNEL static void sync() { HUBFRONT_ON_DEVICE(__syncwarp()); }
};

__device__ __forceinline__ int lane_index() { return static_cast<int>(threadIdx.x % kWarpSize); }
__device__ __forceinline__ int warp_index() { return static_cast<int>(threadIdx.x / kWarpSize); }

/// Lane `from`'s value of any struct made of whole 64-bit words.
template <class T>
__device__ __forceinline__ T broadcast(const T& value, int from) {
  struct Words {
    unsigned long long word[sizeof(T) / sizeof(unsigned long long)];
  };
  auto words = same_bits<Words>(value);
  for (unsigned long long& word : words.word) word = __shfl_sync(kAllLanes, word, from);
  return same_bits<T>(words);
}

/// The lane with the least (value, order).
__device__ __forceinline__ int lane_of_least(double value, int order) {
  int lane = lane_index();
  for (int distance = kWarpSize / 2; distance > 0; distance /= 2) {
    const double other_value = __shfl_xor_sync(kAllLanes, value, distance);
    const int other_order = __shfl_xor_sync(kAllLanes, order, distance);
    const int other_lane = __shfl_xor_sync(kAllLanes, lane, distance);
    if (other_value < value || (other_value == value && other_order < order)) {
      value = other_value;
      order = other_order;
      lane = other_lane;
    }
  }
  return lane;
}

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
