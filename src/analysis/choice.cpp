#include "analysis/choice.hpp"

#include <cmath>
#include <map>
#include <numeric>

#include "analysis/compromise.hpp"
#include "model/limits.hpp"
#include "search/pareto_set.hpp"
#include "search/selection.hpp"

namespace hubfront {
namespace {

std::vector<int> all_indices(std::size_t count) {
  std::vector<int> indices(count);
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

}  // namespace

bool values_differ(double a, double b) {
  return std::abs(a - b) > kLimitTolerance * std::max(std::abs(a), std::abs(b));
}

int recommended_design(const std::vector<Alternative>& designs, const Goals& goals) {
  std::vector<int> indices = all_indices(designs.size());
  if (std::ranges::any_of(designs, &Alternative::feasible))
    std::erase_if(indices, [&](int index) { return !designs[index].feasible; });
  std::vector<Point> points;
  for (const int index : indices) points.push_back(goals.counted(designs[index].point));
  // The designs of a file may have been scored under other settings, so some may dominate others.
  std::vector<int> undominated = non_dominated(points);
  std::ranges::sort(undominated);
  std::vector<Point> front;
  for (const int place : undominated) front.push_back(points[place]);
  return indices[undominated[compromise_of(front)]];
}

std::optional<int> best_improvement(const std::vector<Alternative>& designs, const Goals& goals,
                                    const Point& baseline, const std::function<bool(int)>& is_as_punctual) {
  const Point today = goals.counted(baseline);
  const auto point_at = [&](int index) {
    Point point = goals.counted(designs[index].point);
    for (int k = 0; k < kObjectives; ++k) point[k] = values_differ(point[k], today[k]) ? point[k] : today[k];
    return point;
  };
  std::vector<int> indices = all_indices(designs.size());
  std::erase_if(indices,
                [&](int index) { return !designs[index].feasible || !covers(point_at(index), today); });
  std::vector<Point> points;
  for (const int index : indices) points.push_back(point_at(index));
  // As the worst point in each objective, the baseline is what gains are measured from. It comes last, so it
  // loses every tie.
  points.push_back(today);
  while (!indices.empty()) {
    const int best = bargaining_point(points);
    if (is_as_punctual(indices[best])) return indices[best];
    indices.erase(indices.begin() + best);
    points.erase(points.begin() + best);
  }
  return std::nullopt;
}

bool is_as_punctual(const std::optional<double>& on_time, const std::optional<double>& today) {
  return !on_time || !today || *on_time >= *today || !values_differ(*on_time, *today);
}

double greatest_loss(const Point& point, const Point& other, const Goals& goals) {
  double loss = -kInfinity;
  for (int k = 0; k < kObjectives; ++k) {
    if (goals.active[k])
      loss =
          std::max(loss, values_differ(point[k], other[k]) ? (point[k] - other[k]) / std::abs(other[k]) : 0);
  }
  return loss;
}

std::vector<BestOfCount> best_by_hub_count(const std::vector<Alternative>& designs) {
  std::map<int, BestOfCount> by_count;
  for (int index = 0; index < std::ssize(designs); ++index) {
    const Alternative& design = designs[index];
    if (!design.feasible) continue;
    BestOfCount& best =
        by_count.try_emplace(design.hubs, BestOfCount{design.hubs, index, index}).first->second;
    const auto beats = [&](int other, int k) {
      return design.point[k] < designs[other].point[k] &&
             values_differ(design.point[k], designs[other].point[k]);
    };
    if (beats(best.cheapest, kCost)) best.cheapest = index;
    if (beats(best.fastest, kTime)) best.fastest = index;
  }
  std::vector<BestOfCount> counts;
  for (const auto& entry : by_count) counts.push_back(entry.second);
  return counts;
}

}  // namespace hubfront
