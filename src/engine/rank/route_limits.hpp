// The violation of the limits on one route, as the ranking of moves works it out. Each part is about what
// graded_violation gives, as a part of 1.
#pragma once

#include "engine/parent/parent.hpp"

namespace hubfront {

/// For the load and the number of stops.
template <class I, class F>
HUBFRONT_KERNEL F rough_size_violation(const ProblemView& problem, const Parent& parent, const I& stops,
                                       const F& picked, const F& dropped) {
  const MaskOf<I> is_tour = stops > 1;
  const F violation = rough_violation(lane_max(picked, dropped), is_tour);
  if (!parent.with_rules || problem.ranking.per_stop == 0) return violation;
  return violation + rough_violation(to_float(stops) * problem.ranking.per_stop, is_tour);
}

/// For the duration. A direct link has a limit only if a vehicle serves it.
template <class I, class F>
HUBFRONT_KERNEL F rough_shift_violation(const ProblemView& problem, const I& stops, const F& duration) {
  return rough_violation(duration * problem.ranking.per_shift, stops > (problem.direct_vehicles ? 0 : 1));
}

}  // namespace hubfront
