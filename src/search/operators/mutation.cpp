#include "search/operators/mutation.hpp"

#include <algorithm>

#include "search/tuning.hpp"

namespace hubfront {

void scatter_node(const Search& search, Network& network, Random& random) {
  const ProblemView& problem = search.problem.view();
  if (problem.hubs == problem.nodes) return;
  int node = random.below(problem.nodes);
  while (network.is_hub(node)) node = random.below(problem.nodes);
  network.remove(node);

  const bool after = random.coin();
  const bool by_time = random.coin() && search.goals.active[kTime];
  const int neighbour =
      neighbours_of(problem, node, by_time, after)[random.low_rank(problem.neighbour_count)];
  if (network.is_hub(neighbour)) return network.add_route(network.hub_index(neighbour), {&node, 1});
  const int route = network.route_of(neighbour);
  if (!random.chance(tuning::kJoinTourChance) || !network.has_room(problem, network.routes[route], node))
    return network.add_route(network.routes[route].hub, {&node, 1});
  const std::span<const int> stops = network.stops(network.routes[route]);
  network.insert(
      node, route,
      static_cast<int>(std::find(stops.begin(), stops.end(), neighbour) - stops.begin()) + (after ? 1 : 0));
}

}  // namespace hubfront
