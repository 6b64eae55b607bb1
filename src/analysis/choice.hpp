// The designs of a front that answer a planner's questions.
#pragma once

#include <optional>
#include <vector>

#include "search/point.hpp"

namespace hubfront {

/// What the choices need to know of a design.
struct Alternative {
  Point point;  ///< With the measure of time that counts.
  int hubs;
  bool feasible = true;
};

/// The compromise_of() the feasible designs, or of all if none is. There must be at least one
/// design.
int recommended_design(const std::vector<Alternative>& designs, const Goals& goals);

/// Of the feasible designs that are no worse than `baseline` in any objective that counts, the one with the
/// greatest product of gains over it.
std::optional<int> best_improvement(const std::vector<Alternative>& designs, const Goals& goals,
                                    const Point& baseline);

struct BestOfCount {
  int hubs;
  int cheapest;
  int fastest;
};

/// For each number of hubs that a feasible design has, in ascending order. Of equals, the first is taken.
std::vector<BestOfCount> best_by_hub_count(const std::vector<Alternative>& designs);

/// Whether two values of an objective differ by more than rounding.
bool values_differ(double a, double b);

}  // namespace hubfront
