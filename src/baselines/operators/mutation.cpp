#include "baselines/operators/mutation.hpp"

#include <algorithm>

#include "baselines/tuning.hpp"

namespace hubfront {

void scatter_node(const Search& search, Network& network, Random& random) {
  const ProblemView& problem = search.problem.view();
  if (problem.hub_sizes > 1 && random.chance(tuning::kNewSizeChance)) {
    const int hub = random.below(network.hubs.size());
    network.sizes[hub] = 1 + random.below(problem.hub_sizes);
    return;
  }
  const std::vector<int>& nodes = search.problem.ordinary_nodes();
  if (std::ranges::all_of(nodes, [&](int node) { return network.is_hub(node); })) return;
  int node = random.pick(nodes);
  while (network.is_hub(node)) node = random.pick(nodes);
  network.remove(node);
  // A site is nobody's neighbour, so this is the only way to one that has no routes yet.
  if (problem.has_sites && random.chance(tuning::kAnyHubChance))
    return network.add_route(random.below(network.hubs.size()), {&node, 1});

  const bool after = random.coin();
  const bool by_time = random.coin() && search.goals.active[kTime];
  const int neighbour =
      neighbours_of(problem, node, by_time, after)[random.low_rank(problem.neighbour_count)];
  if (network.is_hub(neighbour)) return network.add_route(network.hub_index(neighbour), {&node, 1});
  const int route = network.route_of(neighbour);
  const std::span<const int> stops = network.stops(network.routes[route]);
  const int offset =
      static_cast<int>(std::find(stops.begin(), stops.end(), neighbour) - stops.begin()) + (after ? 1 : 0);
  if (!random.chance(tuning::kJoinTourChance) || !network.has_room(network.routes[route], node, offset))
    return network.add_route(network.routes[route].hub, {&node, 1});
  network.insert(node, route, offset);
}

}  // namespace hubfront
