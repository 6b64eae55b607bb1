// What a stop costs at each hub of a design beyond its route: its assignment, its handling, and the hops of
// its flows while all other stops stay where they are. Trucks are priced by their straight line.
#pragma once

#include <vector>

#include "search/regions/design_routes.hpp"

namespace hubfront {

class StopPrices {
 public:
  /// It is valid while the problem and the design are.
  StopPrices(const Problem& problem, const DesignRoutes& design);

  /// Whether any price can differ from 0.
  static bool matter(const Problem& problem);

  /// In the ranking's unit of cost. It is kBarredPrice at a hub that may not serve the node.
  [[nodiscard]] float at(int node, int slot) const;

 private:
  /// A flow of a node, and the hub at its other end.
  struct HubFlow {
    int slot;
    float flow;
  };

  void list_flows();

  const Problem& problem_;
  const DesignRoutes& design_;
  /// For each two hubs, the cost of a Flow of 1 between them. Where that differs by direction, it is the
  /// mean.
  std::vector<double> hop_rates_;
  std::vector<int> flow_starts_;  ///< Where the flows of each node start in `flows_`.
  std::vector<HubFlow> flows_;
};

}  // namespace hubfront
