#include "engine/tables/neighbours.hpp"
#include "engine/score/route.hpp"

#include <algorithm>
#include <utility>

namespace hubfront {
namespace {

constexpr int kMostNeighbours = 32;

/// A node that cannot share a vehicle with another counts as this many times as far from it.
constexpr double kApartFactor = 100;

using Ranked = std::vector<std::pair<double, int>>;

/// The middle key, which unlike the mean is not thrown by a few prohibitive arcs; 1 if it is 0.
double typical(std::vector<double> keys) {
  const auto middle = keys.begin() + static_cast<std::ptrdiff_t>(keys.size() / 2);
  std::nth_element(keys.begin(), middle, keys.end());
  return *middle > 0 ? *middle : 1;
}

bool share_a_vehicle(const ProblemView& problem, int one, int other) {
  const Customer& a = problem.customers[one];
  const Customer& b = problem.customers[other];
  return size_violation(problem.route_limits, route_totals(problem, 2, a.out + b.out, a.in + b.in)) == 0;
}

void write_nearest(Ranked& ranked, int count, int* list) {
  std::partial_sort(ranked.begin(), ranked.begin() + count, ranked.end());
  for (int rank = 0; rank < count; ++rank) list[rank] = ranked[rank].second;
}

}  // namespace

int neighbour_count(int ordinary_nodes) { return std::min(ordinary_nodes - 1, kMostNeighbours); }

std::vector<int> neighbour_lists(const ProblemView& problem, const std::vector<int>& ordinary_nodes,
                                 double flow_factor) {
  const int n = problem.nodes;
  const int count = problem.neighbour_count;
  double carried = 0;
  for (int i = 0; i < n; ++i) carried += flow_factor * problem.customers[i].out / n;
  const auto cost_of = [&](const Arc& arc) {
    return arc.unit_cost * carried + arc.link_cost * problem.route_prices.link_factor;
  };

  // Two cells of each row are sample enough to put cost and time on one scale.
  std::vector<double> costs;
  std::vector<double> times;
  for (int i = 0; i < n; ++i) {
    for (const int step : {1 + i % (n - 1), n / 2}) {
      const Arc arc = problem.arcs(i, (i + step) % n);
      costs.push_back(cost_of(arc));
      times.push_back(arc.time);
    }
  }
  const double cost_per_time = typical(costs) / typical(times);

  std::vector<int> lists(static_cast<std::size_t>(n) * kNeighbourLists * count);
  Ranked by_cost;
  Ranked by_time;
  for (int i = 0; i < n; ++i) {
    for (int inbound = 0; inbound < 2; ++inbound) {
      by_cost.clear();
      by_time.clear();
      for (const int j : ordinary_nodes) {
        if (j == i) continue;
        const Arc arc = inbound == 1 ? problem.arcs(j, i) : problem.arcs(i, j);
        const double factor = share_a_vehicle(problem, i, j) ? 1 : kApartFactor;
        by_cost.emplace_back(factor * cost_of(arc), j);
        by_time.emplace_back(factor * (cost_of(arc) + arc.time * cost_per_time), j);
      }
      write_nearest(by_cost, count, &lists[(i * kNeighbourLists + inbound) * count]);
      write_nearest(by_time, count, &lists[(i * kNeighbourLists + 2 + inbound) * count]);
    }
  }
  return lists;
}

}  // namespace hubfront
