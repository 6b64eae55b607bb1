// A design in a form that the host can edit cheaply: a list of hubs, and a list of routes over one array of
// stops. It keeps count of the nodes that each hub gains and loses.
#pragma once

#include <span>
#include <vector>

#include "engine/tables/problem.hpp"

namespace hubfront {

class Network {
 public:
  struct Route {
    int hub;    ///< Index into hubs.
    int first;  ///< Index into the stops.
    int count;  ///< May be 0.
  };

  std::vector<int> hubs;
  std::vector<int> sizes;  ///< For each hub, the number of its size as in a gene.
  std::vector<Route> routes;

  explicit Network(const Problem& problem) : problem_(&problem) {}
  Network(const Problem& problem, std::span<const Gene> genes) : Network(problem) { read(genes); }

  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] int hub_count() const { return static_cast<int>(hubs.size()); }

  void read(std::span<const Gene> genes);
  /// Starts again with these hubs and no routes.
  void reset(const std::vector<int>& new_hubs);
  /// Appends the design to a population, with its hubs in node order. A hub that has no size, or too small a
  /// one, gets one that fits.
  void append_to(Genes& population) const;
  /// The slots, in those genes, of the hubs that have changed since the design was read; the most changed
  /// first.
  [[nodiscard]] std::vector<int> disturbed_slots() const;

  /// The index of a node among the hubs, or their number if it is none.
  [[nodiscard]] int hub_index(int node) const;
  [[nodiscard]] bool is_hub(int node) const { return hub_index(node) < std::ssize(hubs); }
  /// Makes a node that is no hub take over the routes of a hub. The old hub gets a direct link to it.
  void replace_hub(int hub, int node);
  /// Makes a node a further hub, as yet without routes, and returns its index.
  int open_hub(int node);
  /// Gives a hub's routes, and a direct link to the hub itself, to another hub. The hubs after it move up.
  void close_hub(int hub, int successor);

  [[nodiscard]] std::span<const int> stops(const Route& route) const {
    return {stops_.data() + route.first, static_cast<std::size_t>(route.count)};
  }
  void add_route(int hub, std::span<const int> stops);
  /// Gives a route to another hub.
  void reallocate(int route, int hub);
  /// Takes a node that is no hub off its route. A site has none.
  void remove(int node);
  /// Puts a node that is on no route at an offset of a route.
  void insert(int node, int route, int offset);
  /// Whether a route would keep to the limits on tours with one more node at this offset.
  [[nodiscard]] bool has_room(const Route& route, int node, int offset) const;
  /// The index of the route that has this node, which is no hub.
  [[nodiscard]] int route_of(int node) const;

 private:
  /// The place of hubs[hub] among the hubs in the genes.
  [[nodiscard]] int slot_of(int hub) const;
  /// Gives a node that was a hub a direct link, unless it is only a site.
  void demote(int node, int hub);

  const Problem* problem_;
  std::vector<int> stops_;
  std::vector<int> disturbance_;  ///< For each hub, the nodes that it has gained and lost.
};

}  // namespace hubfront
