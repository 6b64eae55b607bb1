#include "analysis/mileage.hpp"

#include "analysis/routes.hpp"
#include "model/distances.hpp"
#include "model/rules.hpp"

namespace hubfront {

Mileage mileage_of(const Instance& instance, const Problem& problem, const Design& design,
                   const Explanation& explanation) {
  const Distances distances(instance);
  Mileage total{std::vector<double>(std::max<std::size_t>(instance.fleet.size(), 1)),
                std::vector<double>(std::max<std::size_t>(linehaul_of(instance).size(), 1)),
                {},
                {}};
  if (has_distances(instance)) total.distance = total.emission = 0;
  const auto add = [&](double vehicles, double distance, const std::vector<VehicleType>& types, int type) {
    if (vehicles == 0 || !total.distance) return;
    *total.distance += vehicles * distance;
    const std::optional<double> rate = types.empty() ? std::nullopt : types[type].emission;
    total.emission =
        rate && total.emission ? std::optional(*total.emission + vehicles * distance * *rate) : std::nullopt;
  };
  for (const RouteFacts& route : routes_of(problem, design)) {
    double distance = distances(route.stops.back(), route.hub);
    for (std::size_t t = 0; t < route.stops.size(); ++t)
      distance += distances(t == 0 ? route.hub : route.stops[t - 1], route.stops[t]);
    total.vehicles[route.type] += route.vehicles;
    add(route.vehicles, distance, instance.fleet, route.type);
  }
  for (std::size_t k = 0; k < design.hubs.size(); ++k) {
    for (std::size_t l = 0; l < design.hubs.size(); ++l) {
      const Hire& trucks = explanation.lane(k, l);
      total.trucks[trucks.type] += trucks.vehicles;
      add(trucks.vehicles, distances(explanation.hubs[k].node, explanation.hubs[l].node),
          linehaul_of(instance), trucks.type);
    }
  }
  return total;
}

}  // namespace hubfront
