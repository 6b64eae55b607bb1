#include "analysis/blocking.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "model/words.hpp"

namespace hubfront {

HubLoad most_blocking_hub(const Problem& problem, const Design& design) {
  return std::ranges::max(hub_loads(problem, design), {}, &HubLoad::blocking);
}

bool UsableDesigns::contain(std::span<const Gene> genes) {
  Flow room = 0;
  for (const Gene gene : used_genes(genes)) {
    const int node = node_of(gene);
    if (is_hub(gene)) {
      if (max_loads_[node] == kUnknown) max_loads_[node] = problem_.max_load(node, kUsableBlocking);
      room = max_loads_[node];
    }
    room -= problem_.view().sites[node].throughput.load;
    if (room < 0) return false;
  }
  return true;
}

std::optional<int> fewest_usable_hubs(const Problem& problem, const HubRules& rules) {
  const Flow total = problem.total().load;
  std::vector<Flow> rooms;
  for (const int node : rules.forced) rooms.push_back(problem.max_load(node, kUsableBlocking));
  for (const int node : rules.optional) {
    rooms.push_back(problem.max_load(node, kUsableBlocking));
    if (rooms.back() == total) break;  // No other hub can take more.
  }
  std::sort(rooms.begin() + std::ssize(rules.forced), rooms.end(), std::greater<>());
  const Flow largest = std::ranges::max(rooms);
  const auto is_too_heavy = [&](int node) { return problem.view().sites[node].throughput.load > largest; };
  if (std::ranges::any_of(problem.ordinary_nodes(), is_too_heavy)) return std::nullopt;
  Flow left = total;
  for (int hubs = 1; hubs <= std::min<int>(std::ssize(rooms), kMaxHubs); ++hubs) {
    left -= rooms[hubs - 1];
    if (left <= 0) return std::max<int>(hubs, std::ssize(rules.forced));
  }
  return std::nullopt;
}

std::string blocking_cure(const Instance& instance, const Problem& problem, const HubRules& rules) {
  const std::string flag = fmt::format("--set max_blocking={}", kUsableBlocking);
  const std::optional<int> fewest = fewest_usable_hubs(problem, rules);
  if (!fewest) {
    return fmt::format(
        "No choice of hubs can take this load. Give the queues more servers, or lower --set "
        "arrivals_per_flow from {:.6g} "
        "if that is in the wrong unit; then solve with {}",
        instance.parameters.arrivals_per_flow, flag);
  }
  if (*fewest <= rules.most) return fmt::format("Solve with {} to rule such designs out", flag);
  return fmt::format("This load needs at least {}, so solve with --hubs {} {}, or with more hubs",
                     counted(*fewest, "hub"), *fewest, flag);
}

}  // namespace hubfront
