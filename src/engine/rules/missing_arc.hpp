// Arcs that do not exist. A route that takes one is infeasible, and so is flow between two hubs that lack
// theirs.
//
// The tables give a missing arc finite costs and a finite time, which are above those of every real arc. So
// estimates avoid it, and infeasible designs can be compared. No such value is ever reported.
#pragma once

#include "engine/portable/lanes.hpp"
#include "engine/portable/portable.hpp"

namespace hubfront {

/// A missing arc has this many times the greatest value of any real arc.
inline constexpr double kMissingArcFactor = 4;

/// In the ranking it takes this long, which is far above the time at which real arcs are cut off. So the
/// duration of a route tells how many of its arcs are missing, and a move needs no further sum for that.
inline constexpr float kMissingArcTime = 0x1p56F;

template <class F>
HUBFRONT_KERNEL F missing_arcs_in(const F& duration) {
  return to_float(to_int(duration * (1 / kMissingArcTime) + 0.5F));
}

}  // namespace hubfront
