// The distance between two nodes as it follows from their coordinates.
//
// It takes only + - * / and square roots, so a GPU gets the same bits as the host. The sines and cosines of
// the coordinates are worked out once, on the host.
#pragma once

#include <cmath>
#include <cstddef>

#include "hubfront/instance.hpp"
#include "model/kernel_function.hpp"

namespace hubfront {

inline constexpr double kEarthRadiusKm = 6371.0088;

/// A node in space. In the plane its z is 0, and on the globe it lies on a sphere of radius 1.
struct Position {
  double x;
  double y;
  double z;
};

HUBFRONT_KERNEL double straight_line(const Position& a, const Position& b) {
  const Position gap{a.x - b.x, a.y - b.y, a.z - b.z};
  return sqrt(gap.x * gap.x + gap.y * gap.y + gap.z * gap.z);
}

/// The angle from 0 to a right angle that has this sine. It is halved until a short series is exact.
HUBFRONT_KERNEL double arc_sine(double sine) {
  double halves = 1;
  for (sine = sine < 1 ? sine : 1; sine > 1.0 / 16; halves *= 2)
    sine = sine / sqrt(2 + 2 * sqrt((1 - sine) * (1 + sine)));
  const double s = sine * sine;
  const double tail = 35.0 / 1152 + s * (63.0 / 2816 + s * (231.0 / 13312));
  return halves * (sine + sine * s * (1.0 / 6 + s * (3.0 / 40 + s * (5.0 / 112 + s * tail))));
}

/// The way over the globe between two positions with this straight line between them.
HUBFRONT_KERNEL double great_circle_km(double line) { return 2 * kEarthRadiusKm * arc_sine(line / 2); }

HUBFRONT_KERNEL double rounded(double length, Rounding rounding) {
  if (rounding == Rounding::none) return length;
  return rounding == Rounding::up ? ceil(length)
                                  : floor(rounding == Rounding::nearest ? length + 0.5 : length);
}

struct Metric {
  const Position* positions;  ///< One for each node.
  double factor;
  Rounding rounding;
  bool on_globe;

  [[nodiscard]] HUBFRONT_KERNEL double operator()(int from, int to) const {
    const double line = straight_line(positions[from], positions[to]);
    return rounded(factor * (on_globe ? great_circle_km(line) : line), rounding);
  }
};

}  // namespace hubfront
