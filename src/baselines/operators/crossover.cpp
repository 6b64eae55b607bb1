#include "baselines/operators/crossover.hpp"

#include <algorithm>

#include "search/editing/reallocation.hpp"

namespace hubfront {

bool graft_routes(Network& network, const Network& donor, Random& random) {
  const int given = random.below(donor.hubs.size());
  const int node = donor.hubs[given];
  if (!network.is_hub(node)) {
    // It replaces the nearest hub that the donor does not have. If the donor has more hubs, it may be added.
    const auto preference = [&](int hub) {
      return std::pair(donor.is_hub(hub), network.problem().distance(hub, node));
    };
    const int weakest = std::ranges::min(network.hubs, {}, preference);
    if (network.hub_count() < donor.hub_count() && (donor.is_hub(weakest) || random.coin())) {
      network.open_hub(node);
    } else {
      network.replace_hub(network.hub_index(weakest), node);
    }
    reallocate_round(network, network.hub_index(node));
  }
  const double share = random.coin() ? 1 : random.uniform();
  bool changed = false;
  std::vector<int> stops;
  for (const Network::Route& route : donor.routes) {
    if (route.hub != given || !random.chance(share)) continue;
    stops.assign(donor.stops(route).begin(), donor.stops(route).end());
    std::erase_if(stops, [&](int stop) { return network.is_hub(stop); });
    for (const int stop : stops) network.remove(stop);
    network.add_route(network.hub_index(node), stops);
    changed = true;
  }
  return changed;
}

}  // namespace hubfront
