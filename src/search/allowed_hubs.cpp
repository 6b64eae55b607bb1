#include "search/allowed_hubs.hpp"

#include <algorithm>

namespace hubfront {

AllowedHubs::AllowedHubs(const Problem& problem, const std::vector<int>& open, const std::vector<int>& closed)
    : is_forced(problem.nodes()),
      is_optional(problem.nodes()),
      least(problem.least_hubs()),
      most(problem.most_hubs()),
      is_current(problem.nodes()) {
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
  narrow();
}

void AllowedHubs::narrow() {
  const auto count = static_cast<int>(forced.size());
  for (const int node : optional) {
    if (count >= most || (changes.most_new <= 0 && !is_current[node])) is_optional[node] = false;
  }
  std::erase_if(optional, [&](int node) { return !is_optional[node]; });
  const auto current =
      static_cast<int>(std::ranges::count_if(optional, [&](int node) { return is_current[node]; }));
  const int others = std::min(static_cast<int>(optional.size()) - current, changes.most_new);
  least = std::max(least, count + std::max(changes.least_current, 0));
  most = others < 0 || current < changes.least_current ? 0 : std::min(most, count + current + others);
}

int AllowedHubs::excess_changes(const std::vector<int>& hubs) const {
  int current = 0;
  int others = 0;
  for (const int hub : hubs) {
    if (!is_forced[hub]) ++(is_current[hub] ? current : others);
  }
  return std::max(others - changes.most_new, 0) + std::max(changes.least_current - current, 0);
}

bool AllowedHubs::admits(const std::vector<int>& hubs) const {
  return std::ssize(hubs) >= least && std::ssize(hubs) <= most && excess_changes(hubs) == 0 &&
         std::ranges::all_of(hubs, [&](int hub) { return allows(hub); }) &&
         std::ranges::count_if(hubs, [&](int hub) { return is_forced[hub]; }) == std::ssize(forced);
}

std::vector<int> AllowedHubs::within_change_limits(std::vector<int> hubs) const {
  const auto is_new = [&](int hub) { return !is_forced[hub] && !is_current[hub]; };
  const auto is_lacking = [&](int node) { return is_current[node] && std::ranges::count(hubs, node) == 0; };
  while (excess_changes(hubs) > 0) {
    const auto lacking = std::ranges::find_if(optional, is_lacking);
    const auto last_new = std::find_if(hubs.rbegin(), hubs.rend(), is_new);
    if (std::ranges::count_if(hubs, is_new) > changes.most_new || std::ssize(hubs) >= most)
      hubs.erase(std::next(last_new).base());
    if (lacking != optional.end()) hubs.push_back(*lacking);
  }
  return hubs;
}

AllowedHubs AllowedHubs::with_changes(const std::vector<int>& today, int most_changes) const {
  AllowedHubs narrower = *this;
  for (const int hub : today) narrower.is_current[hub] = true;
  const auto kept = static_cast<int>(std::ranges::count_if(today, [&](int hub) { return is_forced[hub]; }));
  narrower.changes = {most_changes - (static_cast<int>(forced.size()) - kept),
                      static_cast<int>(today.size()) - kept - most_changes};
  narrower.narrow();
  return narrower;
}

AllowedHubs AllowedHubs::with_forced(const std::vector<int>& hubs, int count) const {
  AllowedHubs narrower = *this;
  for (const int hub : hubs) {
    if (is_forced[hub]) continue;
    narrower.forced.push_back(hub);
    narrower.is_forced[hub] = true;
    narrower.is_optional[hub] = false;
    --(is_current[hub] ? narrower.changes.least_current : narrower.changes.most_new);
  }
  narrower.least = std::max(least, count);
  narrower.most = std::min(most, count);
  narrower.narrow();
  return narrower;
}

AllowedHubs AllowedHubs::without(int node) const {
  AllowedHubs narrower = *this;
  narrower.is_optional[node] = false;
  if (is_forced[node]) narrower.most = 0;
  narrower.narrow();
  return narrower;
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
