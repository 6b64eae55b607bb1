#include "analysis/explain.hpp"

#include <algorithm>

#include "analysis/routes.hpp"
#include "engine/score/trip_sums.hpp"

namespace hubfront {
namespace {

enum CostTerm { kBetweenHubs, kTours, kDirectLinks, kHubLinks, kHubs };

enum CostPart {
  kHubsPart,
  kHubLinksPart,
  kBetweenHubsPart,
  kFirstTourPart,
  kFirstDirectPart = kFirstTourPart + 4,
  kAssignmentPart = kFirstDirectPart + 4
};

/// A local trip has its hub as one end.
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

/// Goes through all pairs of nodes for the flows between hubs, the slowest trip and the share that is on
/// time.
void follow_trips(const Problem& problem, const Design& design, Explanation& result) {
  const ProblemView& view = problem.view();
  const std::size_t hubs = design.hubs.size();
  const std::vector<Tie> ties = ties_of(problem, design);
  const double latest = view.on_time.deadline;
  std::vector<std::vector<std::pair<int, double>>> destinations(
      hubs);  // Each hub's nodes, with the time to them.
  for (int node = 0; node < view.nodes; ++node) {
    if (!ties[node].left_out()) destinations[ties[node].hub].emplace_back(node, ties[node].down);
  }
  std::vector<Flow> between(hubs * hubs);
  Flow late = 0;
  std::optional<std::pair<int, int>> slowest;
  const auto consider = [&](int origin, int destination, double time) {
    if (time <= (slowest ? result.slowest.time : kNoTrip)) return;
    result.slowest.time = time;
    slowest = {origin, destination};
  };
  for (int i = 0; i < view.nodes; ++i) {
    if (ties[i].left_out()) continue;
    const HubLoad& from = result.hubs[ties[i].hub];
    for (std::size_t k = 0; k < hubs; ++k) {
      const HubLoad& to = result.hubs[k];
      const double leaving = ties[i].up + from.wait + hop_time(view, from.node, to.node) + to.wait;
      Flow sent = 0;
      for (const auto& [j, down] : destinations[k]) {
        const Flow flow = view.flows(i, j);
        sent += flow;
        const double time = i == j ? kNoTrip : leaving + down;
        late += flow * static_cast<Flow>(time > latest);
        consider(i, j, time + view.trip_ends[i].origin + view.trip_ends[j].destination);
      }
      between[ties[i].hub * hubs + k] += sent;
    }
    const TripWeights<Flow>& local = view.trip_weights[i];
    const double collection = ties[i].up + from.wait;
    const double delivery = from.wait + ties[i].down;
    consider(i, from.node, collection + view.trip_ends[i].collection);
    consider(from.node, i, delivery + view.trip_ends[i].delivery);
    late += (collection > latest ? local.collected : 0) + (delivery > latest ? local.delivered : 0);
  }
  for (std::size_t cell = 0; cell < between.size(); ++cell) {
    const auto flow = static_cast<double>(between[cell]);
    const Arc hop = problem.arc(design.hubs[cell / hubs].node, design.hubs[cell % hubs].node);
    result.hub_flows.push_back(flow * problem.flow_unit());
    result.costs[kBetweenHubs] += view.hub_links.flow_cost(flow) * hop.unit_cost;
    const bool is_driven = problem.linehaul().count > 0 && flow > 0 && cell / hubs != cell % hubs;
    result.lanes.push_back(is_driven ? hire(problem.linehaul(), result.hub_flows.back(), hop.link_cost)
                                     : Hire{});
    if (!is_missing(view, design.hubs[cell / hubs].node, design.hubs[cell % hubs].node))
      result.costs[kHubLinks] += view.hub_links.fixed_cost(hop.link_cost) + result.lanes.back().cost;
  }
  if (slowest) result.slowest.path = path_between(design, ties, slowest->first, slowest->second);
  if (problem.has_deadline()) result.on_time = share_on_time(view, late);
}

}  // namespace

Explanation explain(const Problem& problem, const Design& design) {
  Explanation result;
  result.hubs = hub_loads(problem, design);
  follow_trips(problem, design, result);
  for (const HubLoad& hub : result.hubs)
    result.costs[kHubs] += problem.view().hub_sites[hub.site].cost + hub.handling_cost;
  for (const RouteFacts& route : routes_of(problem, design)) {
    result.costs[route.tour > 0 ? kTours : kDirectLinks] += route.cost;
    int part = route.tour > 0 ? kFirstTourPart : kFirstDirectPart;
    const auto& [collection, delivery, links, vehicles, assignment] = route.costs;
    result.cost_parts[kAssignmentPart] += assignment;
    for (const double cost : {collection, delivery, links, vehicles}) result.cost_parts[part++] += cost;
  }
  result.cost_parts[kHubsPart] = result.costs[kHubs];
  result.cost_parts[kHubLinksPart] = result.costs[kHubLinks];
  result.cost_parts[kBetweenHubsPart] = result.costs[kBetweenHubs];
  return result;
}

}  // namespace hubfront
