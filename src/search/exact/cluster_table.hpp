// For one hub and every set of other nodes, all the ways to serve that set that no other way beats in cost
// and in each of the access times. The rest of a design sees a cluster only through those and its load.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "hubfront/design.hpp"
#include "kernels/problem.hpp"
#include "kernels/route.hpp"

namespace hubfront::exact {

using NodeSet = std::uint32_t;

/// One way to serve a set: a route, and a way to serve the rest.
struct Way {
  double cost;
  AccessTimes<double> access;
  NodeSet route;
  int order;  ///< Index among the orders of the route.
  int rest;   ///< Index among the ways of the other nodes.
};

struct Cluster {
  std::vector<Way> ways;  ///< Cheapest first; none if the set overloads the hub.
  double wait = 0;
  Way bound{};  ///< The least cost and the least of each access time.
};

class ClusterTable {
 public:
  /// Returns false if a stop was requested before it was done.
  bool build(const Problem& problem, int hub, const std::function<bool()>& stop_requested);

  [[nodiscard]] const Cluster& operator[](NodeSet nodes) const { return clusters_[index(nodes)]; }
  [[nodiscard]] Hub hub_of(NodeSet nodes, int way) const;

 private:
  struct Order {
    double cost;
    AccessTimes<double> access;
    std::vector<int> stops;
  };

  /// The hub's own bit is left out.
  [[nodiscard]] NodeSet index(NodeSet nodes) const {
    return (nodes & ((1U << hub_) - 1)) | (nodes >> (hub_ + 1) << hub_);
  }
  void extend(const Problem& problem, std::vector<int>& stops, NodeSet nodes,
              const std::function<bool()>& stop_requested);
  void combine(const Problem& problem, NodeSet nodes);

  int hub_ = 0;
  std::vector<std::vector<Order>> orders_;  ///< Of the one route that serves a set.
  std::vector<Cluster> clusters_;
};

}  // namespace hubfront::exact
