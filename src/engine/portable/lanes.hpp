// The code that ranks moves is written once, for any number of lanes. Each lane holds one move.
//
// A GPU thread has one lane, whose types are the plain int, float and bool; this file gives their operations.
// A CPU thread has a vector of lanes; cpu/vector_lanes.hpp gives the same operations for those. In templates,
// I is the type of whole numbers and F that of floats. Such code cannot branch on a lane's data. It computes
// both cases and picks between them, and it may skip a case that no lane needs.
#pragma once

#include "engine/portable/portable.hpp"

namespace hubfront {

HUBFRONT_KERNEL float to_float(int x) { return static_cast<float>(x); }
HUBFRONT_KERNEL int to_int(float x) { return static_cast<int>(x); }
HUBFRONT_KERNEL int bits_of(float x) { return same_bits<int>(x); }
HUBFRONT_KERNEL float float_with_bits(int bits) { return same_bits<float>(bits); }
HUBFRONT_KERNEL float lane_sqrt(float x) { return sqrtf(x); }
HUBFRONT_KERNEL int lane_min(int a, int b) { return a < b ? a : b; }

HUBFRONT_KERNEL bool any_lane(bool condition) { return condition; }
HUBFRONT_KERNEL int pick(bool condition, int yes, int no) { return condition ? yes : no; }
HUBFRONT_KERNEL float pick(bool condition, float yes, float no) { return condition ? yes : no; }

HUBFRONT_KERNEL int lane_of(int x, int /*lane*/) { return x; }
HUBFRONT_KERNEL float lane_of(float x, int /*lane*/) { return x; }

/// The types that go with a type of whole numbers I, or a type of floats.
template <class V>
struct LaneTypes {
  using Floats = float;
  using Mask = bool;
  static constexpr int kCount = 1;
};
template <class V>
using FloatsOf = typename LaneTypes<V>::Floats;
template <class V>
using MaskOf = typename LaneTypes<V>::Mask;

/// A row of a table is a struct whose members are all of one type V, on which it is templated. It has this
/// alignment, so that it is read sixteen bytes at a time.
template <class V>
inline constexpr std::size_t kRowAlignment = alignof(V) > 16 ? alignof(V) : 16;

/// Each lane reads the row of a table at its own index.
template <class Row>
HUBFRONT_KERNEL Row gather(const Row* table, int index) {
  return table[index];
}

/// Each lane calls `read` with its own index, and gets the int or float that it returns.
template <class Read>
HUBFRONT_KERNEL auto look_up(int index, const Read& read) {
  return read(index);
}

/// Each lane for which the condition holds gets the float compute(lane). The others get 0.
template <class Compute>
HUBFRONT_KERNEL float where(bool condition, const Compute& compute) {
  return condition ? compute(0) : 0.0F;
}

/// Reads consecutive floats, one for each lane.
HUBFRONT_KERNEL void read_lanes(const float* first, float& lanes) { lanes = *first; }
/// Writes them.
HUBFRONT_KERNEL void write_lanes(float* first, float lanes) { *first = lanes; }

template <class F>
HUBFRONT_KERNEL F read_lanes(const float* first) {
  F lanes;
  read_lanes(first, lanes);
  return lanes;
}

/// The least value of any lane.
HUBFRONT_KERNEL float least_lane(float x) { return x; }
HUBFRONT_KERNEL int least_lane(int x) { return x; }

/// Adds the upper half of the lanes to the lower half, and so on until one is left.
HUBFRONT_KERNEL float sum_by_halves(float x) { return x; }

/// Sixteen bytes as four words.
template <class I>
struct alignas(kRowAlignment<I>) FourWords {
  I words[4];
};

}  // namespace hubfront
