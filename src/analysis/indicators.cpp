#include "analysis/indicators.hpp"

#include <cmath>
#include <map>
#include <numeric>

#include "search/pareto_set.hpp"

namespace hubfront {
namespace {

/// The area that some points dominate in a plane, kept up to date as points are added.
class Staircase {
 public:
  void add(double x, double y) {
    auto next = steps_.upper_bound(x);
    double above = next == steps_.begin() ? kReferenceCoordinate : std::prev(next)->second;
    if (above <= y) return;
    double left = x;
    for (; next != steps_.end() && next->second >= y; next = steps_.erase(next)) {
      area_ += (next->first - left) * (above - y);
      left = next->first;
      above = next->second;
    }
    area_ += ((next == steps_.end() ? kReferenceCoordinate : next->first) - left) * (above - y);
    steps_[x] = y;
  }
  [[nodiscard]] double area() const { return area_; }

 private:
  std::map<double, double> steps_;
  double area_ = 0;
};

Points scaled_by(const Box& box, Points points) {
  for (Point& point : points) point = box.scaled(point);
  return points;
}

Points pareto_only(const Points& points) {
  Points kept;
  for (const int i : non_dominated(points)) kept.push_back(points[i]);
  std::sort(kept.begin(), kept.end());
  return kept;
}

/// The points are in cost order.
double spacing(const Points& front) {
  std::vector<double> gaps;
  for (std::size_t i = 1; i < front.size(); ++i)
    gaps.push_back(std::sqrt(squared_distance(front[i - 1], front[i])));
  const double total = std::accumulate(gaps.begin(), gaps.end(), 0.0);
  double deviation = 0;
  for (const double gap : gaps) deviation += std::abs(gap - total / static_cast<double>(gaps.size()));
  return total > 0 ? deviation / total : 0;
}

}  // namespace

double hypervolume(Points scaled) {
  std::erase_if(scaled, [](const Point& point) {
    return *std::max_element(point.begin(), point.end()) >= kReferenceCoordinate;
  });
  std::sort(scaled.begin(), scaled.end());
  Staircase stairs;
  double volume = 0;
  for (std::size_t i = 0; i < scaled.size(); ++i) {
    stairs.add(scaled[i][1], scaled[i][2]);
    volume +=
        stairs.area() * ((i + 1 < scaled.size() ? scaled[i + 1][0] : kReferenceCoordinate) - scaled[i][0]);
  }
  return volume;
}

double hypervolume_share(const Points& front, const Points& reference) {
  Box box = box_of(merge_near_values(reference));
  const Box other = box_of(front);
  for (int k = 0; k < kObjectives; ++k) {
    if (box.worst[k] > box.best[k]) continue;
    // The reference has no range in this objective, so a difference is measured against the value itself.
    const double others = front.empty() ? 0 : std::max(std::abs(other.best[k]), std::abs(other.worst[k]));
    box.worst[k] += box.best[k] != 0 ? std::abs(box.best[k]) : others;
  }
  return hypervolume(scaled_by(box, front)) / hypervolume(scaled_by(box, reference));
}

double igd_plus(const Points& scaled, const Points& reference) {
  ParetoSet set;
  std::vector<int> removed;
  for (const Point& point : scaled) {
    if (!set.covers(point)) set.insert({point, 0}, removed);
  }
  double sum = 0;
  for (const Point& target : reference) {
    const auto shortfall = [&](const Point& point) {
      return squared_distance(
          {std::max(point[0], target[0]), std::max(point[1], target[1]), std::max(point[2], target[2])},
          target);
    };
    sum += std::sqrt(shortfall(set.least(shortfall).point));
  }
  return sum / static_cast<double>(reference.size());
}

std::vector<Indicators> indicators(std::vector<Points> fronts) {
  // Two solvers may round the same design differently.
  Points all;
  for (const Points& front : fronts) all.insert(all.end(), front.begin(), front.end());
  all = merge_near_values(std::move(all));
  auto next = all.begin();
  Box box;
  for (Points& front : fronts) {
    const auto end = next + static_cast<std::ptrdiff_t>(front.size());
    front = pareto_only({next, end});
    next = end;
    for (const Point& point : front) box.add(point);
  }
  const Points merged = pareto_only(all);
  const Points reference = scaled_by(box, merged);

  std::vector<Indicators> results;
  for (const Points& front : fronts) {
    const Points scaled = scaled_by(box, front);
    const Box own = box_of(scaled);
    Indicators result{front.size(),
                      0,
                      spacing(scaled),
                      std::sqrt(squared_distance(own.best, own.worst)),
                      0,
                      hypervolume(scaled),
                      igd_plus(scaled, reference)};
    for (const Point& point : front)
      result.qm += std::binary_search(merged.begin(), merged.end(), point) ? 1 : 0;
    for (const Point& point : scaled) result.mid += std::sqrt(dot(point, point));
    result.qm /= static_cast<double>(merged.size());
    result.mid /= static_cast<double>(front.size());
    results.push_back(result);
  }
  return results;
}

}  // namespace hubfront
