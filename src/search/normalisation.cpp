#include "search/normalisation.hpp"

#include <cmath>

#include "search/tuning.hpp"

namespace hubfront {
namespace {

/// A front that is narrower than this share of its values is taken to have no range.
constexpr double kRoundingRange = 1e-9;
/// In ranges from the best value, as the hypervolume indicator has it.
constexpr double kReferencePoint = 1.1;

/// The range of the front in one objective. A few far points do not stretch it.
double robust_range(std::vector<double> values, double best) {
  const double worst = *std::max_element(values.begin(), values.end());
  const auto upper_quartile = values.begin() + static_cast<std::ptrdiff_t>(values.size() * 3 / 4);
  std::nth_element(values.begin(), upper_quartile, values.end());
  const double size = best != 0 ? std::abs(best) : std::abs(worst);
  if (size == 0) return 1;
  const double range = std::min(
      {worst - best, tuning::kQuartileRanges * (*upper_quartile - best) + tuning::kBestValueRange * size,
       tuning::kMostRange * size});
  if (std::ssize(values) < tuning::kFewDesigns) return std::max(range, tuning::kLeastEarlyRange * size);
  return range > kRoundingRange * size ? range : size;
}

}  // namespace

WeightVector draw_weights(const Goals& goals, Random& random) {
  constexpr double kLeastWeight = 1e-3;  // An objective that counts must break ties at least.
  WeightVector weights{};
  double sum = 0;
  for (int k = 0; k < kObjectives; ++k) {
    double weight = kLeastWeight + random.exponential();
    if (random.chance(tuning::kEdgeChance))
      weight /= random.power_of_two(tuning::kLeastEdgeHalvings, tuning::kMostEdgeHalvings);
    weights[k] = goals.active[k] ? weight : 0;
    sum += weights[k];
  }
  for (double& weight : weights) weight /= sum;
  return weights;
}

void Normalisation::update() {
  const Archive& archive = search_.archive();
  if (archive.empty() && !archive.nearest_miss()) return;
  const std::vector<Point> points =
      archive.empty() ? std::vector{search_.goals.point(archive.nearest_miss().value().score)}
                      : archive.points().sample(tuning::kMostSampledDesigns);
  for (int k = 0; k < kObjectives; ++k) {
    std::vector<double> values;
    values.reserve(points.size());
    for (const Point& point : points) values.push_back(point[k]);
    best_[k] = archive.empty() ? values[0] : search_.goals.point(archive.best_in(k).score)[k];
    if (goals_.count() == 1) values.assign(1, best_[k]);  // The front of one objective is one point.
    range_[k] = robust_range(std::move(values), best_[k]);
  }
}

Point Normalisation::per_unit(const WeightVector& weights) const {
  return {weights[kCost] / range_[kCost], weights[kSocial] / range_[kSocial], weights[kTime] / range_[kTime]};
}

double Normalisation::value(const WeightVector& weights, const Score& score) const {
  return dot(per_unit(weights), search_.goals.point(score));
}

double Normalisation::squared_distance(const Score& a, const Score& b) const {
  const Point one = search_.goals.point(a);
  const Point other = search_.goals.point(b);
  Point gap{};
  for (int k = 0; k < kObjectives; ++k) gap[k] = (one[k] - other[k]) / range_[k];
  return dot(gap, gap);
}

double Normalisation::regret(const WeightVector& weights, const Score& score, const Score& best) const {
  return std::max(value(weights, score) - value(weights, best), 0.0) +
         std::max(score.violation - best.violation, 0.0);
}

bool Normalisation::prefers(const WeightVector& weights, const Score& a, const Score& b, double slack) const {
  if (a.violation != b.violation) return a.violation < b.violation;
  return value(weights, a) < value(weights, b) + slack;
}

const Scored& Normalisation::best(const WeightVector& weights) const {
  const Archive& archive = search_.archive();
  if (archive.empty()) return archive.nearest_miss().value();
  const Point unit_weights = per_unit(weights);
  return archive.design(
      archive.points().least([&](const Point& point) { return dot(unit_weights, point); }).id);
}

const Scored& Normalisation::by_hypervolume(Random& random) const {
  const Archive& archive = search_.archive();
  if (archive.empty()) return archive.nearest_miss().value();
  Point reference{};
  Point unit_weights{};
  for (int k = 0; k < kObjectives; ++k) {
    reference[k] = best_[k] + kReferencePoint * range_[k];
    // An objective that does not count lies below the reference, so an endless weight keeps it from deciding.
    unit_weights[k] = search_.goals.active[k] ? 1 / (range_[k] * std::sqrt(random.uniform())) : kInfinity;
  }
  const auto chebyshev = [&](const Point& point) {
    double worst = -kInfinity;
    for (int k = 0; k < kObjectives; ++k)
      worst = std::max(worst, (point[k] - reference[k]) * unit_weights[k]);
    return worst;
  };
  return archive.design(archive.points().least(chebyshev).id);
}

}  // namespace hubfront
