// A node as a hub of some size.
#pragma once

#include <algorithm>
#include <optional>

#include "hubfront/instance.hpp"

namespace hubfront {

/// The node with the values of the size worked into its own. Without a size, it is the node as it stands.
inline Node sized_node(const Instance& instance, int index, std::optional<int> size_index) {
  Node node = instance.nodes[index];
  if (!size_index) return node;
  const HubSize& size = instance.hub_sizes[*size_index];
  const auto raised = [](const Fuzzy& value, double by) {
    return Fuzzy(value.low + by, value.mode + by, value.high + by);
  };
  node.hub_cost = raised(node.hub_cost, size.cost);
  node.fixed_jobs = raised(node.fixed_jobs, size.jobs);
  node.handling_cost += size.handling_cost;
  if (size.capacity) node.capacity = std::min(*size.capacity, node.capacity.value_or(*size.capacity));
  if (size.queue) node.queue = size.queue;
  return node;
}

/// Whether a test holds for a node as a hub of any size that it can have.
template <class Test>
bool for_any_size(const Instance& instance, int node, const Test& test) {
  for (int size = 0; size < std::ssize(instance.hub_sizes); ++size) {
    if (test(sized_node(instance, node, size))) return true;
  }
  return instance.hub_sizes.empty() && test(instance.nodes[node]);
}

inline bool has_queue(const Node& node) { return node.queue.has_value(); }

}  // namespace hubfront
