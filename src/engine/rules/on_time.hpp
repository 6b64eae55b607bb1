// The deadline of a trip, and the promise `min_on_time` of how much of the flow keeps it.
#pragma once

#include "engine/portable/portable.hpp"

namespace hubfront {

/// Which measure of the trips is the objective of time.
enum class TimeMeasure { longest, mean, on_time };

/// `Real` is double for exact scores, and float for ranking moves.
template <class Real>
struct OnTimeRule {
  Real deadline;   ///< With its tolerance.
  Real most_late;  ///< The greatest share of the flow that may be late, with its tolerance.
  bool applies;    ///< Whether there is a promise.

  template <class F>
  [[nodiscard]] HUBFRONT_KERNEL F violation(const F& late_share) const {
    return applies ? lane_max(late_share - most_late, F(0.0F)) : F(0.0F);
  }
};

}  // namespace hubfront
