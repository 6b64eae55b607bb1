#include "io/routing_instance.hpp"

#include <cmath>
#include <utility>

namespace hubfront {

Instance routing_instance(std::vector<Node> nodes, std::span<const double> demands,
                          std::vector<double> lengths, double vehicle_capacity) {
  const std::size_t n = nodes.size();
  Instance instance;
  instance.hubs = 1;
  instance.parameters.rules = Rules::paper;
  instance.nodes = std::move(nodes);
  instance.flow.mode.resize(n * n);
  instance.unit_cost.mode.resize(n * n);
  instance.link_cost.mode = std::move(lengths);
  for (std::size_t i = 0; i < n; ++i) {
    instance.nodes[i].candidate = instance.nodes[i].site_only;
    instance.flow.mode[i * n + i] = demands[i];
  }
  instance.parameters.vehicle_capacity = vehicle_capacity;
  instance.parameters.direct_links = DirectLinks::vehicles;
  return instance;
}

std::vector<double> euclidean_lengths(const std::vector<Node>& nodes, const Rounding& rounding,
                                      double scale) {
  std::vector<double> lengths;
  lengths.reserve(nodes.size() * nodes.size());
  for (const Node& from : nodes) {
    for (const Node& to : nodes) {
      const double across = from.x.value_or(0) - to.x.value_or(0);
      const double along = from.y.value_or(0) - to.y.value_or(0);
      lengths.push_back(rounding.apply(scale * std::sqrt(across * across + along * along)));
    }
  }
  return lengths;
}

}  // namespace hubfront
