#include "search/hub_rules.hpp"

#include <algorithm>

namespace hubfront {

HubRules::HubRules(const Problem& problem, const std::vector<int>& open, const std::vector<int>& closed)
    : is_forced(problem.nodes()), is_optional(problem.nodes()) {
  const ProblemView& view = problem.view();
  for (const int node : open) is_forced[node] = true;
  std::vector<int> overloaded;
  for (int node = 0; node < view.nodes; ++node) {
    if (is_forced[node]) {
      forced.push_back(node);
    } else if (view.hub_sites[node].rule_violation == 0 &&
               std::find(closed.begin(), closed.end(), node) == closed.end()) {
      (view.sites[node].load > view.hub_sites[node].max_load ? overloaded : optional).push_back(node);
    }
  }
  if (static_cast<int>(forced.size() + optional.size()) < view.hubs) {
    optional.insert(optional.end(), overloaded.begin(), overloaded.end());
    std::sort(optional.begin(), optional.end());
  }
  for (const int node : optional) is_optional[node] = true;
}

double capacity_share(const Problem& problem, const std::vector<int>& hubs) {
  if (problem.total_load() == 0) return 1;
  double load = 0;
  for (const int node : hubs) load += static_cast<double>(problem.view().hub_sites[node].max_load);
  return load / static_cast<double>(problem.total_load());
}

std::vector<int> roomiest_hubs(const Problem& problem, const HubRules& rules) {
  const HubSite* sites = problem.view().hub_sites;
  std::vector<int> hubs = rules.optional;
  std::stable_sort(hubs.begin(), hubs.end(),
                   [&](int a, int b) { return sites[a].max_load > sites[b].max_load; });
  hubs.resize(problem.hubs() - rules.forced.size());
  hubs.insert(hubs.end(), rules.forced.begin(), rules.forced.end());
  return hubs;
}

}  // namespace hubfront
