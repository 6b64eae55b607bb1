#include "io/location_routing_file.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/routing_instance.hpp"
#include "model/input_errors.hpp"
#include "model/limits.hpp"

namespace hubfront {

Instance location_routing_instance(std::span<const double> numbers, std::size_t customers,
                                   const std::string& source, const BenchmarkOptions& options) {
  const auto take = [&](std::size_t count) {
    const std::span<const double> taken = numbers.first(count);
    numbers = numbers.subspan(count);
    return taken;
  };
  const auto depots = static_cast<std::size_t>(take(1)[0]);
  const std::size_t n = depots + customers;
  const std::span<const double> coordinates = take(2 * n);
  const double vehicle_capacity = take(1)[0];
  const std::span<const double> capacities = take(depots);
  std::vector<double> demands(depots);
  for (const double demand : take(customers)) demands.push_back(demand);
  const std::span<const double> opening_costs = take(depots);
  const double vehicle_cost = take(1)[0];
  const double real_lengths = take(1)[0];

  InputErrors errors;
  if (real_lengths != 0 && real_lengths != 1)
    errors.add("the last number",
               fmt::format("{} is neither 1, for real lengths, nor 0, for whole ones", real_lengths));
  if (vehicle_capacity <= 0)
    errors.add("the vehicle capacity", fmt::format("{} is not above 0", vehicle_capacity));
  std::vector<Node> nodes(n);
  for (std::size_t i = 0; i < n; ++i) {
    Node& node = nodes[i];
    node.x = coordinates[2 * i];
    node.y = coordinates[2 * i + 1];
    node.site_only = i < depots;
    node.name = node.site_only ? fmt::format("depot {}", i + 1) : fmt::format("customer {}", i - depots + 1);
    if (node.site_only) {
      node.capacity = capacities[i];
      node.hub_cost = opening_costs[i];
    } else if (demands[i] < 0) {
      errors.add(node.name, fmt::format("the demand {} is negative", demands[i]));
    } else if (vehicle_capacity > 0 && demands[i] > vehicle_capacity) {
      errors.add(node.name, fmt::format("the demand {} is above the vehicle capacity, {}", demands[i],
                                        vehicle_capacity));
    }
  }
  errors.throw_if_any(source);

  const Rounding rounding = options.rounding.value_or(real_lengths == 1 ? Rounding::none : Rounding::up);
  const double factor = real_lengths == 1 ? 1 : 100;
  // Release 0.2.0 wrote the lengths out, with 0 between depots. The fronts that it stored are scored with the
  // links between hubs that it had, so a file that it could read keeps that form.
  std::vector<double> lengths;
  if (n <= kMaxMatrixNodes) lengths = euclidean_lengths(nodes, rounding, factor);
  for (std::size_t i = 0; i < depots && !lengths.empty(); ++i) std::fill_n(&lengths[i * n], depots, 0.0);

  Instance instance = routing_instance(std::move(nodes), demands, std::move(lengths), vehicle_capacity);
  if (instance.link_cost.per_distance) {
    instance.distance_rule = {factor, rounding};
    instance.parameters.hub_links = HubLinks::free;
  }
  instance.max_hubs = static_cast<int>(std::min<std::size_t>(depots, kMaxHubs));
  instance.parameters.vehicle_cost = vehicle_cost;
  instance.description = fmt::format(
      "A location-routing file: the first {} nodes are depots, which are site_only and have a hub_cost and a "
      "capacity; the {} customers have their demand as flow to themselves; link_cost is {}the distance{}, "
      "and 0 between depots; every route pays vehicle_cost",
      depots, customers, real_lengths == 1 ? "" : "100 times ", rounding_words(rounding));
  return instance;
}

}  // namespace hubfront
