// A row of genes taken apart into its hubs and its routes.
#pragma once

#include <span>
#include <vector>

#include "engine/tables/problem.hpp"

namespace hubfront {

/// It is valid while the genes are.
struct DesignRoutes {
  struct Route {
    int slot;  ///< Of its hub.
    std::span<const Gene> stops;
    Throughput throughput;
  };
  struct Hub {
    Gene gene;
    Throughput throughput;  ///< Its own, and that of its routes.
    int routes;
  };

  DesignRoutes(const Problem& problem, std::span<const Gene> genes);

  std::vector<Hub> hubs;
  std::vector<Route> routes;
  int stops = 0;
};

}  // namespace hubfront
