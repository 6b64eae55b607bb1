#include "baselines/operators/sorting.hpp"

#include <numeric>
#include <tuple>

namespace hubfront {
namespace {

void add_crowding(std::vector<int> front, const std::vector<Point>& points,
                  std::vector<Standing>& standings) {
  for (int k = 0; k < kObjectives; ++k) {
    std::sort(front.begin(), front.end(),
              [&](int a, int b) { return std::tie(points[a][k], a) < std::tie(points[b][k], b); });
    const double range = points[front.back()][k] - points[front.front()][k];
    if (range == 0) continue;
    standings[front.front()].crowding = standings[front.back()].crowding = Box::kFar;
    for (std::size_t i = 1; i + 1 < front.size(); ++i) {
      standings[front[i]].crowding += (points[front[i + 1]][k] - points[front[i - 1]][k]) / range;
    }
  }
}

}  // namespace

// In lexicographic order no point dominates an earlier one, so each goes to the first front that does not
// dominate it, found by bisection (the efficient non-dominated sort of Zhang and others).
std::vector<Standing> standings(const std::vector<Score>& scores, const Goals& goals) {
  std::vector<Point> points;
  points.reserve(scores.size());
  for (const Score& score : scores) points.push_back(goals.point(score));
  std::vector<int> order(scores.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](int a, int b) {
    return std::tie(scores[a].violation, points[a], a) < std::tie(scores[b].violation, points[b], b);
  });

  std::vector<std::vector<int>> fronts;
  std::vector<int> repeats;
  for (std::size_t place = 0; place < order.size(); ++place) {
    const int i = order[place];
    if (place > 0 && points[order[place - 1]] == points[i] &&
        scores[order[place - 1]].violation == scores[i].violation) {
      repeats.push_back(i);
      continue;
    }
    const auto beaten_by = [&](const std::vector<int>& front) {
      return scores[i].violation > 0 ||
             std::any_of(front.rbegin(), front.rend(), [&](int j) { return covers(points[j], points[i]); });
    };
    const auto rank = std::partition_point(fronts.begin(), fronts.end(), beaten_by) - fronts.begin();
    if (rank == static_cast<std::ptrdiff_t>(fronts.size())) fronts.emplace_back();
    fronts[rank].push_back(i);
  }

  std::vector<Standing> result(scores.size());
  for (std::size_t rank = 0; rank < fronts.size(); ++rank) {
    for (const int i : fronts[rank]) result[i].rank = static_cast<int>(rank);
    add_crowding(fronts[rank], points, result);
  }
  for (const int i : repeats) result[i].rank = static_cast<int>(fronts.size());
  return result;
}

std::vector<int> best_first(const std::vector<Standing>& standings) {
  std::vector<int> order(standings.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](int a, int b) { return standings[a].beats(standings[b]); });
  return order;
}

}  // namespace hubfront
