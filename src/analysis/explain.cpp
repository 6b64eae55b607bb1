#include "analysis/explain.hpp"

#include <algorithm>
#include <span>

#include "kernels/hub.hpp"

namespace hubfront {
namespace {

enum CostTerm { kBetweenHubs, kTours, kDirectLinks, kHubLinks, kHubs };

RouteScore score_stops(const Problem& problem, int hub, std::span<const int> stops) {
  return score_route(problem.view(), hub, static_cast<int>(stops.size()), [&](int t) { return stops[t]; });
}

std::vector<int> path_between(const Design& design, const std::vector<Tie>& ties, int origin,
                              int destination) {
  const Tie& from = ties[origin];
  const Tie& to = ties[destination];
  std::vector<int> path{origin};
  if (from.tour != nullptr) path.insert(path.end(), from.tour->begin() + from.offset + 1, from.tour->end());
  path.push_back(design.hubs[from.hub].node);
  path.push_back(design.hubs[to.hub].node);
  if (to.tour != nullptr) path.insert(path.end(), to.tour->begin(), to.tour->begin() + to.offset);
  path.push_back(destination);
  path.erase(std::unique(path.begin(), path.end()), path.end());
  return path;
}

}  // namespace

Explanation explain(const Problem& problem, const Design& design) {
  const ProblemView& view = problem.view();
  Explanation result;
  result.hubs = hub_loads(problem, design);
  for (const Hub& hub : design.hubs) {
    result.costs[kHubs] += view.hub_sites[hub.node].cost;
    for (const Hub& other : design.hubs)
      result.costs[kHubLinks] += problem.arc(hub.node, other.node).link_cost / 2;
    for (const int& node : hub.direct)
      result.costs[kDirectLinks] += score_stops(problem, hub.node, {&node, 1}).cost;
    for (const std::vector<int>& tour : hub.tours)
      result.costs[kTours] += score_stops(problem, hub.node, tour).cost;
  }

  const std::vector<Tie> ties = ties_of(problem, design);
  std::pair<int, int> slowest;
  for (int i = 0; i < view.nodes; ++i) {
    if (ties[i].left_out()) continue;
    const HubLoad& from = result.hubs[ties[i].hub];
    double carried = 0;
    for (int j = 0; j < view.nodes; ++j) {
      if (ties[j].left_out()) continue;
      const HubLoad& to = result.hubs[ties[j].hub];
      const Arc& hop = problem.arc(from.node, to.node);
      carried += static_cast<double>(view.flow[i * view.flow_stride + j]) * hop.unit_cost;
      const double time = ties[i].up + from.wait + view.hub_time_factor * hop.time + to.wait + ties[j].down;
      if (i == j || time <= result.slowest.time) continue;
      result.slowest.time = time;
      slowest = {i, j};
    }
    result.costs[kBetweenHubs] += view.hub_rate * carried;
  }
  result.slowest.path = path_between(design, ties, slowest.first, slowest.second);
  return result;
}

}  // namespace hubfront
