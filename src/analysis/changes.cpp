#include "analysis/changes.hpp"

#include <algorithm>

#include "analysis/ties.hpp"

namespace hubfront {
namespace {

constexpr int kNoHub = -1;

std::vector<int> hub_of_each(const Design& design, std::size_t nodes) {
  std::vector<int> hubs(nodes, kNoHub);
  for (const Hub& hub : design.hubs) for_each_node(hub, [&](int node) { hubs[node] = hub.node; });
  return hubs;
}

}  // namespace

Changes changes_between(const Design& before, const Design& after, std::size_t nodes) {
  const std::vector<int> from = hub_of_each(before, nodes);
  const std::vector<int> to = hub_of_each(after, nodes);
  Changes changes;
  for (int node = 0; node < std::ssize(from); ++node) {
    if (from[node] == to[node]) continue;
    if (to[node] == node) changes.opened.push_back(node);
    if (from[node] == node) changes.closed.push_back(node);
    if (from[node] != kNoHub && to[node] != kNoHub) changes.transfers.push_back({node, from[node], to[node]});
  }
  for (const Hub& hub : after.hubs) {
    const auto old = std::ranges::find(before.hubs, hub.node, &Hub::node);
    if (old != before.hubs.end() && old->size != hub.size)
      changes.resized.push_back({hub.node, old->size.value_or(0), hub.size.value_or(0)});
  }
  std::ranges::stable_sort(changes.transfers, {},
                           [](const Transfer& one) { return std::pair(one.from, one.to); });
  return changes;
}

std::vector<int> hubs_of(const Design& design) {
  std::vector<int> nodes;
  for (const Hub& hub : design.hubs) nodes.push_back(hub.node);
  return nodes;
}

double one_off_cost(const Instance& instance, const Design& before, const Design& after) {
  const auto of_hubs_only_in = [&](const Design& design, const Design& other, double Node::*price) {
    double sum = 0;
    for (const Hub& hub : design.hubs)
      sum += std::ranges::count(other.hubs, hub.node, &Hub::node) == 0 ? instance.nodes[hub.node].*price : 0;
    return sum;
  };
  return of_hubs_only_in(after, before, &Node::opening_cost) +
         of_hubs_only_in(before, after, &Node::closing_cost);
}

PricedChanges::PricedChanges(Instance given, const Design& today, double horizon)
    : instance(std::move(given)) {
  for (int index = 0; index < std::ssize(instance.nodes); ++index) {
    Node& node = instance.nodes[index];
    const bool is_current = std::ranges::count(today.hubs, index, &Hub::node) > 0;
    const double more = (is_current ? -node.closing_cost : node.opening_cost) / horizon;
    node.hub_cost = {node.hub_cost.low + more, node.hub_cost.mode + more, node.hub_cost.high + more};
    base_cost -= is_current ? more : 0;
  }
}

}  // namespace hubfront
