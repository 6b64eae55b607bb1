// Objective space: cost, social benefit negated, and time, so that smaller is better in all three.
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
inline constexpr std::array<const char*, kObjectives> kObjectiveNames{"cost", "social", "time"};

using Point = std::array<double, kObjectives>;

inline Point point_of(const Objectives& objectives) {
  return {objectives.cost, -objectives.social, objectives.time};
}

/// The objectives that count for dominance.
struct Goals {
  std::array<bool, kObjectives> active{true, true, true};

  [[nodiscard]] int count() const { return static_cast<int>(std::count(active.begin(), active.end(), true)); }
  /// An objective that does not count is 0.
  [[nodiscard]] Point point(const Score& score) const {
    return {active[kCost] ? score.cost : 0, active[kSocial] ? -score.social : 0,
            active[kTime] ? score.time : 0};
  }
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
