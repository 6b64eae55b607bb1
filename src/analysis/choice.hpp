// The designs of a front that answer a planner's questions.
#pragma once

#include <functional>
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
/// greatest product of gains over it. It must also deliver as much on time, which may take long to work out,
/// so `is_as_punctual` is asked of the best ones only.
std::optional<int> best_improvement(const std::vector<Alternative>& designs, const Goals& goals,
                                    const Point& baseline, const std::function<bool(int)>& is_as_punctual);

/// Whether a share on time is no less than today's. Without a deadline there is neither.
bool is_as_punctual(const std::optional<double>& on_time, const std::optional<double>& today);

/// The most by which a point is worse than another in any objective, as a share of the other's value. It is
/// negative if it is better in all that count.
double greatest_loss(const Point& point, const Point& other, const Goals& goals);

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
