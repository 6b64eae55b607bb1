// A design in a form that the host can edit cheaply: a list of hubs, and a list of routes over one array of
// stops.
#pragma once

#include <span>
#include <vector>

#include "kernels/problem.hpp"

namespace hubfront {

class Network {
 public:
  struct Route {
    int hub;    ///< Index into hubs.
    int first;  ///< Index into the stops.
    int count;  ///< May be 0.
  };

  std::vector<int> hubs;
  std::vector<Route> routes;

  void read(std::span<const Gene> genes);
  /// Starts again with these hubs and no routes.
  void reset(const std::vector<int>& new_hubs);
  /// Appends the design to a population, with its hubs in node order.
  void append_to(Genes& population) const;
  /// The place of hubs[hub] among the hubs in the genes.
  [[nodiscard]] int slot_of(int hub) const;

  [[nodiscard]] std::span<const int> stops(const Route& route) const {
    return {stops_.data() + route.first, static_cast<std::size_t>(route.count)};
  }
  void add_route(int hub, std::span<const int> stops);
  /// Takes a node off its route, and returns the hub that it had.
  int remove(int node);
  /// Puts a node that is on no route at an offset of a route.
  void insert(int node, int route, int offset);
  /// Whether a route would still fit its vehicle with one more node.
  [[nodiscard]] bool has_room(const ProblemView& problem, const Route& route, int node) const;
  /// The index of the route that has this node, which is no hub.
  [[nodiscard]] int route_of(int node) const;

 private:
  std::vector<int> stops_;
};

}  // namespace hubfront
