// For one hub of one size and every set of other nodes, all the ways to serve that set that no other way
// beats in cost and in each of the access times. The rest of a design sees a cluster only through those and
// its load.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "engine/score/route.hpp"
#include "engine/tables/problem.hpp"
#include "hubfront/design.hpp"

namespace hubfront::exact {

using NodeSet = std::uint32_t;

/// What the mean time and the share on time need of some routes, without the wait at their hub: their delay,
/// and if late flow is counted, the time up and the time down of each node of the problem. Those of disjoint
/// sets add up. It is empty if the problem needs neither measure.
using LegTimes = std::vector<double>;

inline double time_up(const LegTimes& legs, int node) { return legs[1 + 2 * node]; }
inline double time_down(const LegTimes& legs, int node) { return legs[2 + 2 * node]; }

/// One way to serve a set: a route, and a way to serve the rest.
struct Way {
  double cost;
  TripTimes<double> trips;
  int routes;  ///< It stays 0 unless a rule limits their number, so that it keeps no more ways than are
               ///< needed.
  NodeSet route;
  int order;  ///< Index among the orders of the route.
  int rest;   ///< Index among the ways of the other nodes.
  LegTimes legs{};
};

struct Cluster {
  bool overloaded = true;  ///< Then so is every larger set.
  std::vector<Way>
      ways;  ///< Cheapest first. There are none if the set overloads the hub or is out of its reach.
  double wait = 0;
  double handling_cost = 0;
  Way bound{};  ///< The least cost and the least of each time.
};

/// The most nodes that one hub can serve besides itself.
int most_served(const Problem& problem);

class ClusterTable {
 public:
  /// Returns false if a stop was requested before it was done.
  bool build(const Problem& problem, Gene hub, const std::function<bool()>& stop_requested);

  [[nodiscard]] const Cluster& operator[](NodeSet nodes) const { return clusters_[index(nodes)]; }
  [[nodiscard]] Hub hub_of(NodeSet nodes, int way) const;

 private:
  struct Order {
    double cost;
    TripTimes<double> trips;
    LegTimes legs;
    std::vector<int> stops;
    static constexpr int routes = 1;
  };

  /// The start of a route.
  struct Head {
    NodeSet nodes;
    double picked;
    double dropped;
    double duration;
  };

  /// The hub's own bit is left out.
  [[nodiscard]] NodeSet index(NodeSet nodes) const {
    return (nodes & ((1U << hub_) - 1)) | (nodes >> (hub_ + 1) << hub_);
  }
  void extend(const Problem& problem, std::vector<int>& stops, const Head& head,
              const std::function<bool()>& stop_requested);
  void combine(const Problem& problem, NodeSet nodes);

  int hub_ = 0;
  Gene gene_ = 0;                           ///< It has the size of the hub.
  std::vector<std::vector<Order>> orders_;  ///< For each set, the orders in which one route can serve it.
  std::vector<Cluster> clusters_;
};

}  // namespace hubfront::exact
