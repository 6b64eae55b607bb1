#include "search/allowed_hubs.hpp"

#include <algorithm>

namespace hubfront {

AllowedHubs::AllowedHubs(const Problem& problem, const std::vector<int>& open, const std::vector<int>& closed)
    : is_forced(problem.nodes()), is_optional(problem.nodes()) {
  const ProblemView& view = problem.view();
  for (const int node : open) is_forced[node] = true;
  std::vector<int> overloaded;
  for (int node = 0; node < view.nodes; ++node) {
    if (is_forced[node]) {
      forced.push_back(node);
    } else if (view.hub_sites[node].rule_violation == 0 &&
               std::find(closed.begin(), closed.end(), node) == closed.end()) {
      (view.hub_sites[node].can_take(view.customers[node].throughput.with_routes(0)) ? optional : overloaded)
          .push_back(node);
    }
  }
  if (static_cast<int>(forced.size() + optional.size()) < view.least_hubs) {
    optional.insert(optional.end(), overloaded.begin(), overloaded.end());
    std::sort(optional.begin(), optional.end());
  }
  for (const int node : optional) is_optional[node] = true;
  least = std::max(view.least_hubs, static_cast<int>(forced.size()));
  most = std::min(view.most_hubs, static_cast<int>(forced.size() + optional.size()));
}

double capacity_share(const Problem& problem, const std::vector<int>& hubs, int rule) {
  const Flow total = amounts_of(problem.total().with_routes(0)).by_rule[rule];
  if (total == 0) return static_cast<double>(hubs.size());
  double room = 0;
  for (const int node : hubs)
    room += static_cast<double>(problem.view().hub_sites[node].limits.by_rule[rule]);
  return room / static_cast<double>(total);
}

double capacity_share(const Problem& problem, const std::vector<int>& hubs) {
  static const std::vector<int> rules = rules_on_flow();
  double least = kInfinity;
  for (const int rule : rules) least = std::min(least, capacity_share(problem, hubs, rule));
  return least;
}

std::vector<int> rules_on_flow() {
  std::vector<int> indices;
  HubRules::for_each([&](auto rule, int index) {
    if (decltype(rule)::kMeasure != HubMeasure::routes) indices.push_back(index);
  });
  return indices;
}

std::vector<int> roomiest_hubs(const Problem& problem, const AllowedHubs& allowed, int rule) {
  const HubSite* sites = problem.view().hub_sites;
  std::vector<int> hubs = allowed.optional;
  std::stable_sort(hubs.begin(), hubs.end(), [&](int a, int b) {
    return sites[a].limits.by_rule[rule] > sites[b].limits.by_rule[rule];
  });
  hubs.resize(allowed.most - allowed.forced.size());
  hubs.insert(hubs.end(), allowed.forced.begin(), allowed.forced.end());
  return hubs;
}

}  // namespace hubfront
