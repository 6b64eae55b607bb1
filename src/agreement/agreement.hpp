// Compares what two back ends gave for the same work, bit for bit.
#pragma once

#include "evaluator/evaluator.hpp"
#include "hubfront/solve.hpp"

namespace hubfront {

struct Agreement {
  std::uint64_t compared = 0;
  std::uint64_t different = 0;
  double largest_difference = 0;  ///< Relative. It is infinite where a count or a design differs.

  /// Each adds to the counts.
  void compare(const DesignBatch& a, const DesignBatch& b);
  void compare(const MoveBatch& a, const MoveBatch& b);
  void compare(const RegionBatch& a, const RegionBatch& b);
  void compare(const Front& a, const Front& b);

 private:
  void compare(const Score& a, const Score& b);
  void require(bool same);
};

}  // namespace hubfront
