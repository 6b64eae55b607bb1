#include "search/editing/repair.hpp"

#include <algorithm>
#include <tuple>

#include "search/editing/reallocation.hpp"

namespace hubfront {

namespace {

/// Opens the hubs that must be open, and closes those that may not be.
void repair_sites(const AllowedHubs& allowed, Network& network) {
  const Problem& problem = network.problem();
  const std::vector<int> given = network.hubs;
  // A missing hub replaces the nearest barred one, or else the nearest that is not forced, or else is added.
  for (const int node : allowed.forced) {
    if (network.is_hub(node)) continue;
    const auto preference = [&](int hub) {
      return std::tuple(allowed.is_forced[hub], allowed.allows(hub), problem.distance(hub, node));
    };
    const int weakest = std::ranges::min(network.hubs, {}, preference);
    if (allowed.is_forced[weakest]) {
      network.open_hub(node);
    } else {
      network.replace_hub(network.hub_index(weakest), node);
    }
    reallocate_round(network, network.hub_index(node));
  }
  // A barred hub that is left gives way to the nearest candidate, and closes if all of them are hubs.
  for (const int barred : given) {
    if (allowed.allows(barred) || !network.is_hub(barred)) continue;
    const int hub = network.hub_index(barred);
    if (std::ranges::all_of(allowed.optional, [&](int node) { return network.is_hub(node); })) {
      close_and_reallocate(network, hub);
      continue;
    }
    const auto preference = [&](int node) {
      return std::pair(network.is_hub(node), problem.distance(barred, node));
    };
    network.replace_hub(hub, std::ranges::min(allowed.optional, {}, preference));
    reallocate_round(network, hub);
  }
}

void repair_hub_count(const AllowedHubs& allowed, Network& network) {
  const Problem& problem = network.problem();
  const Customer* customers = problem.view().customers;
  while (network.hub_count() > allowed.most) {
    std::vector<Flow> loads;
    for (const int hub : network.hubs) loads.push_back(customers[hub].throughput.load);
    for (const Network::Route& route : network.routes) {
      for (const int stop : network.stops(route)) loads[route.hub] += customers[stop].throughput.load;
    }
    const auto preference = [&](int hub) {
      return std::pair<bool, Flow>(allowed.is_forced[hub], loads[network.hub_index(hub)]);
    };
    close_and_reallocate(network, network.hub_index(std::ranges::min(network.hubs, {}, preference)));
  }
  while (network.hub_count() < allowed.least) {
    const auto preference = [&](int node) {
      const auto distance = [&](int hub) { return problem.distance(node, hub); };
      const auto [unit_cost, link_cost] = distance(std::ranges::min(network.hubs, {}, distance));
      return std::pair(!network.is_hub(node),
                       unit_cost * (customers[node].out + customers[node].in) + link_cost);
    };
    reallocate_round(network, network.open_hub(std::ranges::max(allowed.optional, {}, preference)));
  }
}

}  // namespace

bool repair_hubs(const AllowedHubs& allowed, Network& network) {
  const std::vector<int> given = network.hubs;
  repair_sites(allowed, network);
  repair_hub_count(allowed, network);
  if (allowed.excess_changes(network.hubs) > 0) {
    const std::vector<int> hubs = allowed.within_change_limits(network.hubs);
    repair_sites(allowed.with_forced(hubs, static_cast<int>(hubs.size())), network);
  }
  return network.hubs != given;
}

Design with_allowed_hubs(const Problem& problem, const AllowedHubs& allowed, const Design& design) {
  Genes genes;
  append_genes(design, problem.nodes(), genes);
  Network network(problem, genes);
  repair_hubs(allowed, network);
  genes.clear();
  network.append_to(genes);
  return decode(genes);
}

}  // namespace hubfront
