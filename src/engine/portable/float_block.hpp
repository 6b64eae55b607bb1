// Eight floats that are read at once, and sums over them that do not depend on the number of lanes.
#pragma once

#include "engine/portable/lanes.hpp"

namespace hubfront {

/// Rows are padded with zeros to whole blocks of this many floats.
struct alignas(16) FloatBlock {
  static constexpr int kSize = 8;
  float cells[kSize];

  HUBFRONT_KERNEL static int padded(int count) { return (count + kSize - 1) & -kSize; }
};
HUBFRONT_KERNEL float* cells_of(FloatBlock* blocks) { return reinterpret_cast<float*>(blocks); }
HUBFRONT_KERNEL const float* cells_of(const FloatBlock* blocks) {
  return reinterpret_cast<const float*>(blocks);
}

/// A block as vectors of the type F.
template <class F>
struct BlockOf {
  static constexpr int kVectors = FloatBlock::kSize / LaneTypes<F>::kCount;
  F parts[kVectors];

  HUBFRONT_KERNEL static BlockOf zero() {
    BlockOf block;
    for (F& part : block.parts) part = 0.0F;
    return block;
  }

  HUBFRONT_KERNEL static BlockOf read(const FloatBlock& cells) {
#ifdef __CUDA_ARCH__
    const FloatBlock copy = cells;  // This takes two wide loads, and not one for each cell.
    return same_bits<BlockOf>(copy);
#else
    BlockOf block;
    for (int v = 0; v < kVectors; ++v) read_lanes(cells.cells + v * LaneTypes<F>::kCount, block.parts[v]);
    return block;
#endif
  }
};

/// Adds the upper half of all lanes to the lower half, and so on until one is left. That spoils the vectors.
template <class F, int kVectors>
HUBFRONT_KERNEL float sum_by_halves(F (&vectors)[kVectors]) {
  for (int half = kVectors / 2; half > 0; half /= 2) {
    for (int v = 0; v < half; ++v) vectors[v] = vectors[v] + vectors[v + half];
  }
  return sum_by_halves(vectors[0]);
}

}  // namespace hubfront
