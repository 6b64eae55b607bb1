// Objective space: cost, social benefit negated, and a measure of time, so that smaller is better in all
// three. The share on time is negated too.
#pragma once

#include <algorithm>
#include <array>
#include <limits>

#include "engine/tables/view.hpp"

namespace hubfront {

inline constexpr int kCost = 0;
inline constexpr int kSocial = 1;
inline constexpr int kTime = 2;
inline constexpr int kObjectives = 3;

/// The names of the measures of time, in the order of TimeMeasure.
inline constexpr std::array<const char*, 3> kTimeMeasureNames{"time", "mean_time", "on_time"};

using Point = std::array<double, kObjectives>;

inline Point point_of(const Solution& solution, TimeMeasure measure = TimeMeasure::longest) {
  const Objectives& values = solution.objectives;
  const double time = measure == TimeMeasure::longest ? values.time
                      : measure == TimeMeasure::mean  ? solution.mean_time
                                                      : -solution.on_time.value_or(1);
  return {values.cost, -values.social, time};
}

inline Point point_of(const Score& score) { return {score.cost, -score.social, score.time_objective}; }

/// The objectives that count for dominance.
struct Goals {
  std::array<bool, kObjectives> active{true, true, true};
  TimeMeasure measure = TimeMeasure::longest;

  [[nodiscard]] int count() const { return static_cast<int>(std::count(active.begin(), active.end(), true)); }

  /// What files and the command line call an objective.
  [[nodiscard]] const char* name(int objective) const {
    return objective == kCost     ? "cost"
           : objective == kSocial ? "social"
                                  : kTimeMeasureNames.at(static_cast<std::size_t>(measure));
  }

  /// The point with 0 for each objective that does not count.
  [[nodiscard]] Point counted(const Point& all) const {
    return {active[kCost] ? all[kCost] : 0, active[kSocial] ? all[kSocial] : 0,
            active[kTime] ? all[kTime] : 0};
  }

  [[nodiscard]] Point point(const Score& score) const { return counted(point_of(score)); }
};

/// Whether `a` is nowhere worse than `b`.
inline bool covers(const Point& a, const Point& b) {
  // On a front each comparison is a toss-up, so they are counted without a branch.
  return (a[0] <= b[0] ? 1 : 0) + (a[1] <= b[1] ? 1 : 0) + (a[2] <= b[2] ? 1 : 0) == kObjectives;
}
inline bool dominates(const Point& a, const Point& b) { return covers(a, b) && a != b; }

inline double dot(const Point& a, const Point& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

inline double squared_distance(const Point& a, const Point& b) {
  const Point gap{a[0] - b[0], a[1] - b[1], a[2] - b[2]};
  return dot(gap, gap);
}

/// The bounding box of some points.
struct Box {
  static constexpr double kFar = std::numeric_limits<double>::infinity();
  Point best{kFar, kFar, kFar};
  Point worst{-kFar, -kFar, -kFar};

  void add(const Point& point) {
    for (int k = 0; k < kObjectives; ++k) {
      best[k] = std::min(best[k], point[k]);
      worst[k] = std::max(worst[k], point[k]);
    }
  }

  /// 0 at the best and 1 at the worst; 0 in an objective that does not vary.
  [[nodiscard]] Point scaled(const Point& point) const {
    Point result{};
    for (int k = 0; k < kObjectives; ++k) {
      if (worst[k] > best[k]) result[k] = (point[k] - best[k]) / (worst[k] - best[k]);
    }
    return result;
  }
};

template <class Points>
Box box_of(const Points& points) {
  Box box;
  for (const Point& point : points) box.add(point);
  return box;
}

}  // namespace hubfront
