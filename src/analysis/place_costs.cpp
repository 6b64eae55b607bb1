#include "analysis/place_costs.hpp"

#include "analysis/routes.hpp"
#include "analysis/trips.hpp"

namespace hubfront {
namespace {

/// Places without any flow share equally.
void share_by_flow(const Problem& problem, double cost, std::span<const int> places, double PlaceCost::*part,
                   std::vector<PlaceCost>& costs) {
  const auto flow_of = [&](int place) {
    return static_cast<double>(problem.view().customers[place].throughput.load);
  };
  double total = 0;
  for (const int place : places) total += flow_of(place);
  for (const int place : places)
    costs[place].*part +=
        cost * (total > 0 ? flow_of(place) / total : 1 / static_cast<double>(places.size()));
}

}  // namespace

std::vector<PlaceCost> place_costs(const Problem& problem, const Design& design,
                                   const Explanation& explanation) {
  std::vector<PlaceCost> costs(problem.nodes());
  for (const RouteFacts& route : routes_of(problem, design))
    share_by_flow(problem, route.cost, route.stops, &PlaceCost::route, costs);

  const std::size_t hubs = design.hubs.size();
  for (std::size_t k = 0; k < hubs; ++k) {
    const HubLoad& hub = explanation.hubs[k];
    double cost = problem.view().hub_sites[hub.site].cost + hub.handling_cost;
    for (std::size_t l = 0; l < hubs; ++l) {
      for (const std::size_t lane : {k * hubs + l, l * hubs + k})
        cost += explanation.hub_flows[lane] > 0 ? 0 : explanation.lane_costs[lane] / 2;
    }
    std::vector<int> places;
    for_each_node(design.hubs[k], [&](int node) { places.push_back(node); });
    share_by_flow(problem, cost, places, &PlaceCost::hub, costs);
  }

  const std::vector<Tie> ties = ties_of(problem, design);
  for_each_trip(problem, design, explanation.hubs, ties, [&](const TripFlow& trip) {
    if (trip.is_local) return;
    const std::size_t lane = ties[trip.origin].hub * hubs + ties[trip.destination].hub;
    const double half = explanation.lane_costs[lane] / 2 *
                        (static_cast<double>(trip.flow) * problem.flow_unit() / explanation.hub_flows[lane]);
    costs[trip.origin].lanes += half;
    costs[trip.destination].lanes += half;
  });
  return costs;
}

}  // namespace hubfront
