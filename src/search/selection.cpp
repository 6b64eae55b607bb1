#include "search/selection.hpp"

#include <numeric>
#include <utility>

namespace hubfront {

int bargaining_point(const std::vector<Point>& front) {
  const Box box = box_of(front);
  int chosen = 0;
  std::pair<double, double> best{-1, -1};
  for (std::size_t i = 0; i < front.size(); ++i) {
    const Point loss = box.scaled(front[i]);
    const std::pair<double, double> gain{(1 - loss[0]) * (1 - loss[1]) * (1 - loss[2]),
                                         3 - loss[0] - loss[1] - loss[2]};
    if (gain <= best) continue;
    best = gain;
    chosen = static_cast<int>(i);
  }
  return chosen;
}

std::vector<int> spread_out(const std::vector<Point>& front, std::size_t count, int first,
                            const std::vector<int>& wanted) {
  std::vector<int> chosen;
  if (count >= front.size()) {
    chosen.resize(front.size());
    std::iota(chosen.begin(), chosen.end(), 0);
    return chosen;
  }
  const Box box = box_of(front);
  std::vector<Point> scaled;
  scaled.reserve(front.size());
  for (const Point& point : front) scaled.push_back(box.scaled(point));

  constexpr double kTaken = -1;
  std::vector<double> gap(front.size(), Box::kFar);
  const auto take = [&](std::ptrdiff_t index) {
    if (chosen.size() == count || gap[index] == kTaken) return;
    chosen.push_back(static_cast<int>(index));
    for (std::size_t i = 0; i < gap.size(); ++i)
      gap[i] = std::min(gap[i], squared_distance(scaled[i], scaled[index]));
    gap[index] = kTaken;
  };
  take(first);
  for (const double sign : {1.0, -1.0}) {
    for (int k = 0; k < kObjectives; ++k) {
      const auto before = [&](const Point& a, const Point& b) { return sign * a[k] < sign * b[k]; };
      take(std::min_element(front.begin(), front.end(), before) - front.begin());
    }
  }
  std::for_each(wanted.begin(), wanted.end(), take);
  while (chosen.size() < count) take(std::max_element(gap.begin(), gap.end()) - gap.begin());
  std::sort(chosen.begin(), chosen.end());
  return chosen;
}

}  // namespace hubfront
