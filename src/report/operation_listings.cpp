#include "report/operation_listings.hpp"

#include <algorithm>
#include <numeric>

#include "analysis/place_costs.hpp"
#include "analysis/trips.hpp"
#include "model/distances.hpp"
#include "model/rules.hpp"
#include "model/words.hpp"
#include "report/design_listings.hpp"

namespace hubfront {

Listing lane_listing(const Briefing& briefing, const Explanation& explanation) {
  using enum Quantity;
  const Instance& instance = briefing.instance;
  Listing listing{"Lanes",
                  {"from",
                   "to",
                   {"flow", flow},
                   {"trucks", count},
                   "truck",
                   {"fill", share},
                   {"distance", distance},
                   {"cost", money}}};
  const Distances distances(instance);
  const bool knows_distances = has_distances(instance);
  const std::vector<VehicleType>& types = linehaul_of(instance);
  const std::vector<HubLoad>& hubs = explanation.hubs;
  for (std::size_t lane = 0; lane < explanation.lanes.size(); ++lane) {
    const int from = hubs[lane / hubs.size()].node;
    const int to = hubs[lane % hubs.size()].node;
    const double carried = explanation.hub_flows[lane];
    if (from == to || (carried == 0 && explanation.lane_costs[lane] == 0)) continue;
    const Hire& trucks = explanation.lanes[lane];
    const bool driven = trucks.vehicles > 0;
    const std::optional<double> fill =
        driven ? share_used(carried / trucks.vehicles, types.empty() ? instance.parameters.vehicle_capacity
                                                                     : types[trucks.type].capacity)
               : std::nullopt;
    listing.rows.push_back(
        {place_name(instance, from), place_name(instance, to), number_cell(carried, 4),
         driven ? number_cell(trucks.vehicles) : "", driven ? vehicle_name(types, trucks.type) : "",
         fill ? percent_cell(*fill, 0) : "", knows_distances ? number_cell(distances(from, to), 4) : "",
         number_cell(explanation.lane_costs[lane], 4)});
  }
  return listing;
}

Listing stop_listing(const Briefing& briefing, const Design& design) {
  using enum Quantity;
  const Instance& instance = briefing.instance;
  Listing listing{"Stops",
                  {"hub",
                   {"tour", count},
                   {"stop", count},
                   "place",
                   {"delivered", flow},
                   {"picked_up", flow},
                   {"load_after", flow},
                   {"capacity", flow}}};
  const bool together = tour_load_of(instance.parameters) == TourLoad::together;
  const bool counts_deliveries = distribution_of(instance.parameters) > 0;
  for (const RouteFacts& tour : routes_of(briefing.problem, design)) {
    if (tour.tour == 0) continue;
    const std::vector<double> flows = leg_flows(briefing.problem, tour);
    double picked = 0;
    for (std::size_t stop = 0; stop < flows.size(); ++stop) {
      const int place = stop == 0 ? tour.hub : tour.stops[stop - 1];
      const Customer& customer = briefing.problem.view().customers[place];
      picked += stop == 0 ? 0 : customer.out;
      // Where a tour is two runs, its load is that of the fuller one.
      const double load =
          together ? flows[stop] : std::max(picked, counts_deliveries ? flows[stop] - picked : 0);
      listing.rows.push_back({place_name(instance, tour.hub), count_cell(tour.tour), count_cell(stop),
                              place_name(instance, place), stop == 0 ? "" : number_cell(customer.in, 4),
                              stop == 0 ? "" : number_cell(customer.out, 4), number_cell(load, 4),
                              optional_cell(capacity_of(instance, tour))});
    }
  }
  return listing;
}

Listing late_pair_listing(const Briefing& briefing, const Design& design, std::size_t most) {
  using enum Quantity;
  const Instance& instance = briefing.instance;
  Listing listing{"Late pairs", {"from", "to", {"flow", flow}, {"time", time}, {"late_by", time}}};
  for (const TripFlow& trip : late_trips(briefing.problem, design, most)) {
    listing.rows.push_back({place_name(instance, trip.origin), place_name(instance, trip.destination),
                            number_cell(static_cast<double>(trip.flow) * briefing.problem.flow_unit(), 4),
                            number_cell(trip.time, 4),
                            number_cell(trip.time - briefing.deadline().value_or(0), 4)});
  }
  return listing;
}

Listing place_cost_listing(const Briefing& briefing, const Design& design, const Explanation& explanation) {
  using enum Quantity;
  const Instance& instance = briefing.instance;
  Listing listing{"Cost by place",
                  {"place",
                   "hub",
                   {"sent_and_received", flow},
                   {"route_cost", money},
                   {"hub_cost", money},
                   {"lane_cost", money},
                   {"cost", money},
                   {"cost_per_unit", money}}};
  const std::vector<PlaceCost> costs = place_costs(briefing.problem, design, explanation);
  const std::vector<Tie> ties = ties_of(briefing.problem, design);
  std::vector<int> places(costs.size());
  std::iota(places.begin(), places.end(), 0);
  std::ranges::stable_sort(places, std::greater(), [&](int place) { return costs[place].total(); });
  for (const int place : places) {
    const Customer& customer = briefing.problem.view().customers[place];
    const double volume = customer.out + customer.in;
    const PlaceCost& cost = costs[place];
    if (ties[place].left_out() || (briefing.problem.is_site_only(place) && cost.total() == 0)) continue;
    listing.rows.push_back({place_name(instance, place),
                            place_name(instance, design.hubs[ties[place].hub].node), number_cell(volume, 4),
                            number_cell(cost.route, 4), number_cell(cost.hub, 4), number_cell(cost.lanes, 4),
                            number_cell(cost.total(), 4),
                            volume > 0 ? number_cell(cost.total() / volume, 4) : ""});
  }
  return listing;
}

}  // namespace hubfront
