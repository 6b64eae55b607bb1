// Quality indicators of fronts. docs/study.md gives the formulas.
#pragma once

#include <vector>

#include "search/point.hpp"

namespace hubfront {

using Points = std::vector<Point>;

inline constexpr double kReferenceCoordinate = 1.1;

/// The exact volume that the points dominate below (1.1, 1.1, 1.1).
double hypervolume(Points scaled);

/// The hypervolume of a front over that of a reference front, both scaled by the reference's box. An
/// objective that is constant in the reference is scaled by that value, or if it is 0 by the front's largest.
double hypervolume_share(const Points& front, const Points& reference);

/// The mean, over the reference points, of the distance to the region that the front dominates.
double igd_plus(const Points& scaled, const Points& reference);

struct Indicators {
  std::size_t points = 0;
  double qm = 0;
  double sm = 0;
  double dm = 0;
  double mid = 0;
  double hypervolume = 0;
  double igd_plus = 0;
};

/// Of each front, against all of them. Dominated and repeated points of a front are dropped first.
/// No front may be empty.
std::vector<Indicators> indicators(std::vector<Points> fronts);

}  // namespace hubfront
