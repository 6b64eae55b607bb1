#include "analysis/blocking.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <numeric>
#include <set>

#include "engine/score/hub.hpp"
#include "model/flags.hpp"
#include "model/keys.hpp"
#include "model/limits.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

Flow own_load(const Problem& problem, int node) { return problem.view().customers[node].throughput.load; }
Flow load_limit(const Problem& problem, int node) {
  return problem.view().hub_sites[node].limits.of<BlockingRule>();
}

/// The forced hubs, and then the optional ones from the greatest `merit` to the least.
template <class Merit>
std::vector<int> ranked_hubs(const AllowedHubs& allowed, const Merit& merit) {
  std::vector<int> hubs = allowed.optional;
  std::ranges::stable_sort(hubs, std::greater<>(), merit);
  hubs.insert(hubs.begin(), allowed.forced.begin(), allowed.forced.end());
  return hubs;
}

/// The loads of the nodes that are not among these hubs, the heaviest first.
std::vector<Flow> other_loads(const Problem& problem, const std::vector<int>& hubs) {
  std::vector<Flow> loads(problem.nodes());
  for (int node = 0; node < problem.nodes(); ++node) loads[node] = own_load(problem, node);
  for (const int hub : hubs) loads[hub] = 0;
  std::ranges::sort(loads, std::greater<>());
  return loads;
}

/// Whether all nodes find room if each, the heaviest first, goes to the fullest hub that can take it.
bool all_nodes_fit(const Problem& problem, const std::vector<int>& hubs) {
  std::multiset<Flow> rooms;
  for (const int hub : hubs) rooms.insert(load_limit(problem, hub) - own_load(problem, hub));
  if (*rooms.begin() < 0) return false;
  for (const Flow load : other_loads(problem, hubs)) {
    const auto room = rooms.lower_bound(load);
    if (room == rooms.end()) return false;
    rooms.insert(*room - load);
    rooms.erase(room);
  }
  return true;
}

/// The number of hubs that the load takes lies in this range.
struct NeededHubs {
  int least;   ///< Fewer have too little room together.
  int enough;  ///< So many have room for whole nodes.
};

std::optional<NeededHubs> needed_hubs(const Problem& problem, const AllowedHubs& allowed) {
  const std::vector<int> ranked = ranked_hubs(
      allowed, [&](int node) { return std::pair(load_limit(problem, node), own_load(problem, node)); });
  int least = allowed.most;
  for (int count = allowed.most; count <= std::min<int>(std::ssize(ranked), kMaxHubs); ++count) {
    const std::vector<int> hubs(ranked.begin(), ranked.begin() + count);
    if (all_nodes_fit(problem, hubs)) return NeededHubs{least, count};
    if (capacity_share(problem, hubs, HubRules::index_of<BlockingRule>()) < 1) least = count + 1;
  }
  return std::nullopt;
}

/// The least number of servers with which each hub keeps the limit, if the nodes are shared out among the
/// hubs with the quickest servers. Each hub keeps its room to wait.
std::optional<int> enough_servers(const Problem& problem, const AllowedHubs& allowed, double max_blocking) {
  const auto station = [&](int node) { return problem.view().hub_sites[node].station; };
  std::vector<int> hubs = ranked_hubs(allowed, [&](int node) { return -station(node).service_time; });
  hubs.resize(allowed.most);
  std::vector<Flow> loads;
  for (const int hub : hubs) loads.push_back(own_load(problem, hub));
  std::vector<int> slots(allowed.most);
  std::iota(slots.begin(), slots.end(), 0);
  for (const Flow load : other_loads(problem, hubs)) {
    const auto work = [&](int k) {
      return static_cast<double>(loads[k] + load) * station(hubs[k]).service_time;
    };
    loads[std::ranges::min(slots, {}, work)] += load;
  }
  const auto blocks_too_much = [&](int servers) {
    return std::ranges::any_of(slots, [&](int k) {
      Station<double> larger = station(hubs[k]);
      if (larger.servers > 0) larger.servers = std::max<double>(larger.servers, servers);
      return wait_at(larger, arrivals_of(problem.view(), loads[k])).blocking > max_blocking;
    });
  };
  if (max_blocking == 0 || blocks_too_much(kMaxServers)) return std::nullopt;
  std::vector<int> counts(kMaxServers);
  std::iota(counts.begin(), counts.end(), 1);
  return *std::ranges::partition_point(counts, blocks_too_much);
}

}  // namespace

std::string blocking_cure(const Instance& instance, const Problem& problem, const AllowedHubs& allowed) {
  const std::optional<NeededHubs> hubs = needed_hubs(problem, allowed);
  if (hubs && hubs->enough == allowed.most) return "";
  std::vector<std::string> ways;
  if (hubs)
    ways.push_back(fmt::format("{} ({} {} has room for it)", counted_hubs(hubs->least, hubs->enough),
                               flags::kHubs, hubs->enough));
  if (const auto servers = enough_servers(problem, allowed, instance.parameters.max_blocking.value_or(1))) {
    ways.push_back(fmt::format("{} with {} or more each and as much room to wait as now",
                               counted(allowed.most, "hub"), counted(*servers, "server")));
  }
  if (ways.empty())
    return "No number of hubs or servers can keep this limit; raise max_blocking, or check arrivals_per_flow";
  return fmt::format("The load takes {}{}", ways.front(), ways.size() > 1 ? ", or " + ways.back() : "");
}

}  // namespace hubfront
