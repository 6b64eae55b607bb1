#include "analysis/explain.hpp"

#include <algorithm>
#include <array>

#include "analysis/routes.hpp"
#include "analysis/trips.hpp"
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

/// The two nodes of a hub that are the farthest destinations from it, the farther first. A trip from one of
/// them must end at the other.
struct FarthestDestinations {
  std::array<int, 2> nodes{-1, -1};
  std::array<double, 2> times{kNoTrip, kNoTrip};

  void add(int node, double time) {
    for (std::size_t rank = 0; rank < nodes.size(); ++rank) {
      if (time <= times.at(rank)) continue;
      std::swap(node, nodes.at(rank));
      std::swap(time, times.at(rank));
    }
  }
};

/// Finds the slowest trip. `hop_times` has the time of each hop, with the waits at both ends left out.
void find_slowest_trip(const ProblemView& view, const Design& design, const std::vector<Tie>& ties,
                       const std::vector<double>& hop_times, Explanation& result) {
  const std::size_t hubs = design.hubs.size();
  std::vector<FarthestDestinations> farthest(hubs);
  for (int node = 0; node < view.nodes; ++node) {
    if (!ties[node].left_out())
      farthest[ties[node].hub].add(node, ties[node].down + view.trip_ends[node].destination);
  }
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
      const double leaving = ties[i].up + from.wait + hop_times[ties[i].hub * hubs + k] + result.hubs[k].wait;
      const std::size_t rank = farthest[k].nodes[0] == i ? 1 : 0;
      consider(i, farthest[k].nodes.at(rank),
               leaving + farthest[k].times.at(rank) + view.trip_ends[i].origin);
    }
    consider(i, from.node, ties[i].up + from.wait + view.trip_ends[i].collection);
    consider(from.node, i, from.wait + ties[i].down + view.trip_ends[i].delivery);
  }
  if (slowest) result.slowest.path = path_between(design, ties, slowest->first, slowest->second);
}

/// Goes through all flows for those between hubs and for the share that is on time, and finds the slowest
/// trip.
void follow_trips(const Problem& problem, const Design& design, Explanation& result) {
  const ProblemView& view = problem.view();
  const std::size_t hubs = design.hubs.size();
  const std::vector<Tie> ties = ties_of(problem, design);
  find_slowest_trip(view, design, ties, hop_times_of(problem, design), result);

  std::vector<Flow> between(hubs * hubs);
  Flow late = 0;
  for_each_trip(problem, design, result.hubs, ties, [&](const TripFlow& trip) {
    if (!trip.is_local) between[ties[trip.origin].hub * hubs + ties[trip.destination].hub] += trip.flow;
    late += trip.is_timed() && trip.time > view.on_time.deadline ? trip.flow : 0;
  });
  for (std::size_t cell = 0; cell < between.size(); ++cell) {
    const auto flow = static_cast<double>(between[cell]);
    const Arc hop = problem.arc(design.hubs[cell / hubs].node, design.hubs[cell % hubs].node);
    result.hub_flows.push_back(flow * problem.flow_unit());
    const double carriage = view.hub_links.flow_cost(flow) * hop.unit_cost;
    const bool is_driven = problem.linehaul().count > 0 && flow > 0 && cell / hubs != cell % hubs;
    result.lanes.push_back(is_driven ? hire(problem.linehaul(), result.hub_flows.back(), hop.link_cost)
                                     : Hire{});
    const bool exists = !is_missing(view, design.hubs[cell / hubs].node, design.hubs[cell % hubs].node);
    const double link = exists ? view.hub_links.fixed_cost(hop.link_cost) + result.lanes.back().cost : 0;
    result.costs[kBetweenHubs] += carriage;
    result.costs[kHubLinks] += link;
    result.lane_costs.push_back(carriage + link);
  }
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
