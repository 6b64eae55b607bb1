// What the kernels need in order to be compiled from one text for the CPU and for CUDA.
//
// Everything under engine/ uses only + - * / and square roots, in one written order, and is compiled without
// fused multiply-adds. Flows are summed on a grid, so their sums are exact. Every back end therefore gives
// the same bits, in float as in double.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>

#include "model/kernel_function.hpp"

// These stand before a loop, and matter only on a GPU. HUBFRONT_OVERLAP_READS is for a loop whose turns each
// wait for memory: a warp then has the reads of several turns under way at once, as a CPU has by itself.
// HUBFRONT_UNROLL keeps in registers the arrays that a loop of fixed length indexes. HUBFRONT_KEEP_LOOP
// is for a loop of few turns, which would only take more registers if it were unrolled.
#ifdef __CUDA_ARCH__
#define HUBFRONT_OVERLAP_READS _Pragma("unroll 4")
#define HUBFRONT_UNROLL _Pragma("unroll")
#define HUBFRONT_KEEP_LOOP _Pragma("unroll 1")
#else
#define HUBFRONT_OVERLAP_READS
#define HUBFRONT_KEEP_LOOP
#define HUBFRONT_UNROLL
#endif

namespace hubfront {

/// Tells the compiler that a condition holds, so that it can drop the code for the other case.
HUBFRONT_KERNEL void assume(bool condition) {
#ifdef __CUDA_ARCH__
  __builtin_assume(condition);
#else
  if (!condition) __builtin_unreachable();
#endif
}

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

template <class To, class From>
HUBFRONT_KERNEL To same_bits(const From& from) {
  static_assert(sizeof(To) == sizeof(From));
  To to;
  memcpy(&to, &from, sizeof(To));
  return to;
}

/// The first index from `begin` up to `end` whose entry of an ascending list is at least `value`, or `end`.
HUBFRONT_KERNEL int first_at_least(const int* list, int begin, int end, int value) {
  while (begin < end) {
    const int middle = begin + (end - begin) / 2;
    (list[middle] < value ? begin : end) = list[middle] < value ? middle + 1 : middle;
  }
  return begin;
}

HUBFRONT_KERNEL int count_bits(unsigned bits) {
#ifdef __CUDA_ARCH__
  return __popc(bits);
#else
  return __builtin_popcount(bits);
#endif
}

/// The index of the lowest and of the highest bit that is set. There must be one.
HUBFRONT_KERNEL int lowest_bit(unsigned bits) {
#ifdef __CUDA_ARCH__
  return __ffs(static_cast<int>(bits)) - 1;
#else
  return __builtin_ctz(bits);
#endif
}
HUBFRONT_KERNEL int highest_bit(unsigned bits) {
#ifdef __CUDA_ARCH__
  return 31 - __clz(static_cast<int>(bits));
#else
  return 31 - __builtin_clz(bits);
#endif
}

// The greater and the lesser of two numbers. Vector types overload these, lane by lane.
HUBFRONT_KERNEL double lane_max(double a, double b) { return a > b ? a : b; }
HUBFRONT_KERNEL double lane_min(double a, double b) { return a < b ? a : b; }
// For floats, each back end uses its own single instruction. Those agree if `b` is not NaN, except in the
// sign of a zero. No choice of a move depends on that sign, and no float is reported.
#ifdef __CUDA_ARCH__
HUBFRONT_KERNEL float lane_max(float a, float b) { return fmaxf(a, b); }
HUBFRONT_KERNEL float lane_min(float a, float b) { return fminf(a, b); }
#else
HUBFRONT_KERNEL float lane_max(float a, float b) { return a > b ? a : b; }
HUBFRONT_KERNEL float lane_min(float a, float b) { return a < b ? a : b; }
#endif

}  // namespace hubfront
