#include "analysis/compromise.hpp"

#include <cmath>

#include "analysis/indicators.hpp"
#include "model/limits.hpp"

namespace hubfront {
namespace {

/// In the centre, an outcome has the weight of its merit to this power, so 7% less merit halves it.
constexpr double kSharpness = 10;
/// A value of 0 has no logarithm, and counts as this share of the objective's largest.
constexpr double kLeastShare = 1e-9;
/// A design is too far to count in the centre if the logarithm of an objective differs by more than this from
/// that of the design with the greatest merit.
constexpr double kFarthest = 1.5;

/// The natural logarithms of the objectives, with the sign that makes less better. They are measured from the
/// design with the greatest merit.
Points logarithms(Points points, const Goals& varying) {
  const Box box = box_of(points);
  for (Point& point : points) {
    for (int k = 0; k < kObjectives; ++k) {
      const double largest = std::max(std::abs(box.best[k]), std::abs(box.worst[k]));
      const double size =
          varying.active[k] ? std::log(std::max(std::abs(point[k]) / largest, kLeastShare)) : 0;
      point[k] = box.best[k] < 0 ? -size : size;
    }
  }
  const Point origin = std::ranges::min(points, {}, [](const Point& point) { return dot(point, {1, 1, 1}); });
  for (Point& point : points) {
    for (int k = 0; k < kObjectives; ++k) point[k] -= origin[k];
  }
  return points;
}

/// The total weight of the outcomes that the points dominate, up to a factor, where the weight falls at these
/// rates. It is a hypervolume once each axis is bent by its exponential.
double dominated_weight(const Points& logs, const Point& rates) {
  Points bent;
  for (const Point& point : logs) {
    if (std::ranges::any_of(point, [](double value) { return std::abs(value) > kFarthest; })) continue;
    Point& corner = bent.emplace_back();
    for (int k = 0; k < kObjectives; ++k) corner[k] = kReferenceCoordinate - std::exp(-rates[k] * point[k]);
  }
  return hypervolume(std::move(bent));
}

/// The weighted mean of the dominated outcomes, but for a shift that is the same in every objective. Unlike a
/// mean over the designs, it does not depend on how densely they lie. It is the slope of the logarithm of
/// their weight against each rate.
Point centre_of(const Points& logs) {
  constexpr double kStep = 0.01;
  const Point rates{kSharpness, kSharpness, kSharpness};
  const double weight = dominated_weight(logs, rates);
  Point centre{};
  for (int k = 0; k < kObjectives; ++k) {
    Point steeper = rates;
    steeper[k] += kStep;
    centre[k] = std::log(weight / dominated_weight(logs, steeper)) / kStep;
  }
  return centre;
}

}  // namespace

int compromise_of(const std::vector<Point>& points) {
  const Box box = box_of(points);
  Goals varying;
  for (int k = 0; k < kObjectives; ++k)
    varying.active[k] = box.worst[k] - box.best[k] > kLimitTolerance * std::abs(box.best[k]);
  if (varying.count() == 0) return 0;
  const Points logs = logarithms(points, varying);
  const Point centre = centre_of(logs);
  const auto greatest_over_objectives = [&](const auto& value) {
    double greatest = -kInfinity;
    for (int k = 0; k < kObjectives; ++k)
      greatest = varying.active[k] ? std::max(greatest, value(k)) : greatest;
    return greatest;
  };
  // The centre moves onto the front by the same percentage in each objective.
  double shift = kInfinity;
  for (const Point& point : logs)
    shift = std::min(shift, greatest_over_objectives([&](int k) { return point[k] - centre[k]; }));
  const auto distance = [&](const Point& point) {
    return greatest_over_objectives([&](int k) { return std::abs(point[k] - centre[k] - shift); });
  };
  return static_cast<int>(std::ranges::min_element(logs, {}, distance) - logs.begin());
}

}  // namespace hubfront
