#include "analysis/routes.hpp"

#include <algorithm>

#include "engine/score/route.hpp"

namespace hubfront {
namespace {

/// The costs of carrying the flow of a tour, without those of its vehicle.
RouteCosts tour_costs(const Problem& problem, int hub, std::span<const int> stops) {
  const ProblemView& view = problem.view();
  RouteCosts costs;
  double picked = 0;
  double from_hub = 0;
  for (std::size_t leg = 0; leg <= stops.size(); ++leg) {
    const bool is_last = leg == stops.size();
    const Arc arc = problem.arc(leg == 0 ? hub : stops[leg - 1], is_last ? hub : stops[leg]);
    costs.collection += view.route_prices.collect_rate * picked * arc.unit_cost;
    if (is_last) break;
    from_hub += arc.unit_cost;
    costs.delivery += view.route_prices.deliver_rate * view.customers[stops[leg]].in * from_hub;
    picked += view.customers[stops[leg]].out;
  }
  return costs;
}

/// The costs of a direct link that no vehicles drive.
RouteCosts direct_link_costs(const Problem& problem, int hub, int node) {
  const Customer& customer = problem.view().customers[node];
  const Arc up = problem.arc(node, hub);
  return {customer.direct_out * up.unit_cost, customer.direct_in * problem.arc(hub, node).unit_cost,
          up.link_cost};
}

RouteFacts facts_of(const Problem& problem, int hub, int tour, std::span<const int> stops) {
  const ProblemView& view = problem.view();
  const Fleet<double>& fleet = view.route_prices.fleet;
  const auto count = static_cast<int>(stops.size());
  const auto stop = [&](int t) { return stops[t]; };
  const TourSums sums = sum_tour(view, hub, count, stop);
  const double load = tour > 0 ? sums.totals(view, count).load : view.customers[stops[0]].vehicle_load;
  const double links = sums.segment.links;
  RouteCosts costs = tour > 0 ? tour_costs(problem, hub, stops) : direct_link_costs(problem, hub, stops[0]);
  costs.assignment = assign_stops(view, hub, count, stop).cost;
  Hire hired{};
  if (tour > 0 || view.route_prices.direct_vehicles) {
    hired = tour > 0 ? hire_one(fleet, load, links) : hire(fleet, load, links);
    costs.links = hired.vehicles * fleet.types[hired.type].link_factor * links;
    costs.vehicles = hired.vehicles * fleet.types[hired.type].cost;
  }
  return {hub,  tour,           stops,      sums.picked,           sums.dropped,
          load, hired.vehicles, hired.type, sums.segment.duration, score_route(view, hub, count, stop).cost,
          costs};
}

}  // namespace

std::vector<RouteFacts> routes_of(const Problem& problem, const Design& design) {
  std::vector<RouteFacts> routes;
  for (const Hub& hub : design.hubs) {
    int number = 0;
    for (const std::vector<int>& tour : hub.tours)
      routes.push_back(facts_of(problem, hub.node, ++number, tour));
    for (const int& node : hub.direct) routes.push_back(facts_of(problem, hub.node, 0, {&node, 1}));
  }
  return routes;
}

std::vector<double> leg_flows(const Problem& problem, const RouteFacts& tour) {
  const Customer* customers = problem.view().customers;
  std::vector<double> flows(tour.stops.size() + 1);
  // The two directions are summed apart, because a difference could come out below 0.
  for (std::size_t t = tour.stops.size(); t-- > 0;) flows[t] = flows[t + 1] + customers[tour.stops[t]].in;
  double picked = 0;
  for (std::size_t t = 0; t < tour.stops.size(); ++t) flows[t + 1] += picked += customers[tour.stops[t]].out;
  return flows;
}

}  // namespace hubfront
