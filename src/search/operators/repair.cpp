#include "search/operators/repair.hpp"

#include <algorithm>
#include <tuple>

#include "search/operators/reallocation.hpp"

namespace hubfront {

bool repair_hubs(const Problem& problem, const HubRules& rules, Network& network) {
  const auto barred = [&](int node) { return !rules.is_forced[node] && !rules.is_optional[node]; };
  bool changed = false;
  const auto replace = [&](int hub, int node) {
    network.replace_hub(hub, node);
    reallocate_round(problem, network, hub);
    changed = true;
  };
  // A missing hub replaces the nearest barred one, or else the nearest that is not forced.
  for (const int node : rules.forced) {
    if (network.is_hub(node)) continue;
    const auto claim = [&](int hub) {
      return std::tuple(rules.is_forced[hub], !barred(hub), problem.arc(hub, node).unit_cost);
    };
    replace(network.hub_index(std::ranges::min(network.hubs, {}, claim)), node);
  }
  // A barred hub that is left gives way to the nearest candidate.
  for (int hub = 0; hub < problem.hubs(); ++hub) {
    if (!barred(network.hubs[hub])) continue;
    const auto claim = [&](int node) {
      return std::pair(network.is_hub(node), problem.arc(network.hubs[hub], node).unit_cost);
    };
    replace(hub, std::ranges::min(rules.optional, {}, claim));
  }
  return changed;
}

}  // namespace hubfront
