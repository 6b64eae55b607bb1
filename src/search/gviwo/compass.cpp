#include "search/gviwo/compass.hpp"

#include <cmath>

namespace hubfront::gviwo {
namespace {

constexpr std::size_t kMostSampled = 512;

/// The spread of one objective. A few far points, as prohibitive arcs make, do not stretch it.
double robust_span(std::vector<double> values, double best) {
  std::sort(values.begin(), values.end());
  const double size = std::abs(best) > 0 ? std::abs(best) : std::abs(values.back());
  const double full = values.back() - best;
  const double span = std::min({full, 8 * (values[values.size() * 3 / 4] - best) + 0.2 * size, 4 * size});
  if (values.size() < 8) return size > 0 ? std::max(span, 0.25 * size) : 1;
  return span > 1e-9 * size ? span : std::max(size, size > 0 ? 0.0 : 1.0);
}

}  // namespace

void Compass::calibrate() {
  const Archive& archive = search_.archive();
  std::vector<Point> points;
  if (!archive.empty()) {
    points = archive.points().sample(kMostSampled);
  } else if (archive.nearest_miss()) {
    points.push_back(search_.goals.point(archive.nearest_miss()->score));
  } else {
    return;
  }
  for (int k = 0; k < kObjectives; ++k) {
    std::vector<double> values;
    values.reserve(points.size());
    for (const Point& point : points) values.push_back(point[k]);
    best_[k] = archive.empty()
                   ? values[0]
                   : archive.points().least([k](const Point& point) { return point[k]; }).point[k];
    span_[k] = robust_span(std::move(values), best_[k]);
  }
}

Direction Compass::draw(Random& random) const {
  constexpr double kEdgeShare = 0.3;
  Direction direction{};
  double sum = 0;
  for (int k = 0; k < kObjectives; ++k) {
    double weight = 1e-3 + random.exponential();
    if (random.chance(kEdgeShare)) weight *= random.factor(3) / 32;
    direction[k] = search_.goals.active[k] ? weight : 0;
    sum += direction[k];
  }
  for (double& weight : direction) weight /= sum;
  return direction;
}

Point Compass::weights(const Direction& direction) const {
  return {direction[0] / span_[0], direction[1] / span_[1], direction[2] / span_[2]};
}

double Compass::value(const Direction& direction, const Score& score) const {
  return dot(weights(direction), search_.goals.point(score));
}

bool Compass::prefers(const Direction& direction, const Score& a, const Score& b, double slack) const {
  if (a.violation != b.violation) return a.violation < b.violation;
  return value(direction, a) < value(direction, b) + slack;
}

const Scored& Compass::best(const Direction& direction) const {
  const Archive& archive = search_.archive();
  if (archive.empty()) return archive.nearest_miss().value();
  const Point per_unit = weights(direction);
  return archive.design(archive.points().least([&](const Point& point) { return dot(per_unit, point); }).id);
}

const Scored& Compass::any(Random& random) const {
  const Archive& archive = search_.archive();
  return archive.empty() ? archive.nearest_miss().value()
                         : archive.design(archive.points().at(random.below(archive.size())).id);
}

const Scored& Compass::aim_at_random(Random& random) const {
  const Archive& archive = search_.archive();
  if (archive.empty()) return archive.nearest_miss().value();
  // The ray runs through a random point of the front's box.
  Point corner{};
  Point per_unit{};
  for (int k = 0; k < kObjectives; ++k) {
    corner[k] = best_[k] + 1.1 * span_[k];
    per_unit[k] = search_.goals.active[k] ? 1 / (span_[k] * std::sqrt(random.uniform())) : 1e9;
  }
  const auto shortfall = [&](const Point& point) {
    return std::max({(point[0] - corner[0]) * per_unit[0], (point[1] - corner[1]) * per_unit[1],
                     (point[2] - corner[2]) * per_unit[2]});
  };
  return archive.design(archive.points().least(shortfall).id);
}

}  // namespace hubfront::gviwo
