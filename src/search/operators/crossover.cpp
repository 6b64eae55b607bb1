#include "search/operators/crossover.hpp"

#include <algorithm>

#include "search/operators/reallocation.hpp"

namespace hubfront {

bool graft_routes(const Problem& problem, Network& network, const Network& donor, Random& random) {
  const int given = random.below(problem.hubs());
  const int node = donor.hubs[given];
  if (!network.is_hub(node)) {
    // It replaces the nearest hub that the donor does not have.
    const auto claim = [&](int hub) {
      return std::pair(donor.is_hub(hub), problem.arc(hub, node).unit_cost);
    };
    const int weakest = network.hub_index(std::ranges::min(network.hubs, {}, claim));
    network.replace_hub(weakest, node);
    reallocate_round(problem, network, weakest);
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
