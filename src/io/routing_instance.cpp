#include "io/routing_instance.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "hubfront/error.hpp"
#include "model/limits.hpp"
#include "model/words.hpp"

namespace hubfront {

Instance routing_instance(std::vector<Node> nodes, std::span<const double> demands,
                          std::vector<double> lengths, double vehicle_capacity) {
  const std::size_t n = nodes.size();
  Instance instance;
  instance.hubs = 1;
  instance.parameters.rules = Rules::paper;
  instance.nodes = std::move(nodes);
  if (lengths.empty()) instance.link_cost.per_distance = 1;
  instance.link_cost.mode = std::move(lengths);
  for (std::size_t i = 0; i < n; ++i) {
    instance.nodes[i].candidate = instance.nodes[i].site_only;
    if (demands[i] > 0) instance.flow.pairs.push_back({static_cast<int>(i), static_cast<int>(i), demands[i]});
  }
  instance.parameters.vehicle_capacity = vehicle_capacity;
  instance.parameters.direct_links = DirectLinks::vehicles;
  return instance;
}

std::vector<VehicleType> types_among(const std::vector<VehicleType>& vehicles, std::size_t customers,
                                     const std::string& source) {
  std::vector<VehicleType> types;
  for (const VehicleType& vehicle : vehicles) {
    if (std::ranges::find(types, vehicle) != types.end()) continue;
    if (types.size() == kMaxVehicleTypes)
      throw InputError(
          fmt::format("{}: it has more than the limit of {} types of vehicle", source, kMaxVehicleTypes));
    types.push_back(vehicle);
  }
  // With one type, the limit on the routes of the depot is the limit on its vehicles.
  for (const VehicleType& type : types) {
    const std::size_t count = std::ranges::count(vehicles, type);
    if (types.size() == 1 || count >= customers) continue;
    throw InputError(fmt::format(
        "{}: a limited count of one type of vehicle is not supported: it has {} of capacity {} for {}",
        source, count, type.capacity, counted(customers, "customer")));
  }
  return types;
}

std::vector<double> euclidean_lengths(const std::vector<Node>& nodes, Rounding rounding, double scale) {
  std::vector<double> lengths;
  lengths.reserve(nodes.size() * nodes.size());
  for (const Node& from : nodes) {
    for (const Node& to : nodes) {
      const double across = from.x.value_or(0) - to.x.value_or(0);
      const double along = from.y.value_or(0) - to.y.value_or(0);
      lengths.push_back(rounded(scale * std::sqrt(across * across + along * along), rounding));
    }
  }
  return lengths;
}

}  // namespace hubfront
