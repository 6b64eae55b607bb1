#include "analysis/explain.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "kernels/hub.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

enum CostTerm { kBetweenHubs, kTours, kDirectLinks, kHubLinks, kHubs };

/// How a node is tied to its hub.
struct Tie {
  int hub = 0;  ///< Index into the design's hubs.
  double up = 0;
  double down = 0;
  const std::vector<int>* tour = nullptr;  ///< Null unless trips follow a tour.
  std::ptrdiff_t offset = 0;
};

RouteScore score_stops(const Problem& problem, int hub, std::span<const int> stops) {
  return score_route(problem.view(), hub, static_cast<int>(stops.size()), [&](int t) { return stops[t]; });
}

std::vector<Tie> ties_of(const Problem& problem, const Design& design) {
  std::vector<Tie> ties(problem.nodes());
  for (int k = 0; k < problem.hubs(); ++k) {
    const Hub& hub = design.hubs[k];
    const auto tie_directly = [&](int node) {
      ties[node] = {k, problem.arc(node, hub.node).time, problem.arc(hub.node, node).time};
    };
    tie_directly(hub.node);
    std::for_each(hub.direct.begin(), hub.direct.end(), tie_directly);
    for (const std::vector<int>& tour : hub.tours) {
      std::for_each(tour.begin(), tour.end(), tie_directly);
      if (problem.view().direct_tour_time) continue;
      for (std::size_t t = 0; t < tour.size(); ++t) {
        ties[tour[t]].tour = &tour;
        ties[tour[t]].offset = static_cast<std::ptrdiff_t>(t);
        if (t > 0) ties[tour[t]].down = ties[tour[t - 1]].down + problem.arc(tour[t - 1], tour[t]).time;
      }
      for (std::size_t t = tour.size() - 1; t > 0; --t) {
        ties[tour[t - 1]].up = problem.arc(tour[t - 1], tour[t]).time + ties[tour[t]].up;
      }
    }
  }
  return ties;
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

std::string tour_fault(const Instance& instance, const Problem& problem, int hub,
                       const std::vector<int>& tour) {
  const std::string lead = fmt::format("the tour of hub {} from {} to {}", node_label(instance, hub),
                                       node_label(instance, tour.front()), node_label(instance, tour.back()));
  const double capacity = instance.parameters.vehicle_capacity.value_or(0);
  if (capacity == 0) return lead + " is not allowed, as vehicle_capacity is 0";
  double picked = 0;
  double dropped = 0;
  for (const int stop : tour) {
    picked += problem.view().sites[stop].out;
    dropped += problem.view().sites[stop].in;
  }
  const bool picking = picked > problem.view().max_pickup;
  return fmt::format("{} {} {:.10g}, over vehicle_capacity {}", lead, picking ? "picks up" : "delivers",
                     picking ? picked : dropped, capacity);
}

}  // namespace

std::vector<HubLoad> hub_loads(const Problem& problem, const Design& design) {
  const ProblemView& view = problem.view();
  std::vector<HubLoad> loads;
  for (const Hub& hub : design.hubs) {
    Flow load = 0;
    int nodes = 0;
    const auto add = [&](int node) {
      load += view.sites[node].load;
      ++nodes;
    };
    add(hub.node);
    std::for_each(hub.direct.begin(), hub.direct.end(), add);
    for (const std::vector<int>& tour : hub.tours) std::for_each(tour.begin(), tour.end(), add);
    const Waiting<double> waiting = problem.waiting(hub.node, load);
    loads.push_back({hub.node, nodes, static_cast<double>(load) * problem.flow_unit(),
                     arrivals_of(view, load), waiting.time, waiting.blocking,
                     load > view.hub_sites[hub.node].max_load});
  }
  return loads;
}

std::vector<std::string> broken_limits(const Instance& instance, const Problem& problem,
                                       const Design& design) {
  std::vector<std::string> reasons;
  for (const HubLoad& hub : hub_loads(problem, design)) {
    const std::string name = node_label(instance, hub.node);
    if (!instance.nodes[hub.node].candidate)
      reasons.push_back(fmt::format("hub {} is not a candidate", name));
    if (hub.over_limit) {
      reasons.push_back(fmt::format("hub {} has blocking {:.6g}, over max_blocking {}", name, hub.blocking,
                                    instance.parameters.max_blocking.value_or(1)));
    }
  }
  for (const Hub& hub : design.hubs) {
    for (const std::vector<int>& tour : hub.tours) {
      if (score_stops(problem, hub.node, tour).rule_violation > 0)
        reasons.push_back(tour_fault(instance, problem, hub.node, tour));
    }
  }
  return reasons;
}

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
    const HubLoad& from = result.hubs[ties[i].hub];
    double carried = 0;
    for (int j = 0; j < view.nodes; ++j) {
      const HubLoad& to = result.hubs[ties[j].hub];
      const Arc& hop = problem.arc(from.node, to.node);
      carried += static_cast<double>(view.flow[i * view.flow_stride + j]) * hop.unit_cost;
      const double time = ties[i].up + from.wait + hop.time + to.wait + ties[j].down;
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
