#include "analysis/mileage.hpp"

#include "analysis/routes.hpp"
#include "model/distances.hpp"
#include "model/rules.hpp"

namespace hubfront {

std::optional<Mileage> mileage_of(const Instance& instance, const Problem& problem, const Design& design,
                                  const Explanation& explanation) {
  if (!has_distances(instance)) return std::nullopt;
  const Distances distances(instance);
  Mileage total;
  const auto add = [&](double vehicles, double distance, const std::vector<VehicleType>& types, int type) {
    if (vehicles == 0) return;
    total.distance += vehicles * distance;
    const std::optional<double> rate = types.empty() ? std::nullopt : types[type].emission;
    total.emission =
        rate && total.emission ? std::optional(*total.emission + vehicles * distance * *rate) : std::nullopt;
  };
  for (const RouteFacts& route : routes_of(problem, design)) {
    double distance = distances(route.stops.back(), route.hub);
    for (std::size_t t = 0; t < route.stops.size(); ++t)
      distance += distances(t == 0 ? route.hub : route.stops[t - 1], route.stops[t]);
    add(route.vehicles, distance, instance.fleet, route.type);
  }
  for (std::size_t k = 0; k < design.hubs.size(); ++k) {
    for (std::size_t l = 0; l < design.hubs.size(); ++l) {
      const Hire& trucks = explanation.lane(k, l);
      add(trucks.vehicles, distances(explanation.hubs[k].node, explanation.hubs[l].node),
          linehaul_of(instance), trucks.type);
    }
  }
  return total;
}

}  // namespace hubfront
