#include "search/regions/design_routes.hpp"

#include "engine/score/route.hpp"

namespace hubfront {

DesignRoutes::DesignRoutes(const Problem& problem, std::span<const Gene> genes) {
  const Customer* customers = problem.view().customers;
  const auto used = static_cast<int>(used_genes(genes).size());
  for (int q = 0; q < used;) {
    if (is_hub(genes[q])) {
      hubs.push_back({genes[q], customers[node_of(genes[q])].throughput, 0});
      ++q;
      continue;
    }
    const int count = route_length(genes.data(), q, used);
    Route route{static_cast<int>(hubs.size()) - 1, genes.subspan(q, count), {0, 0}};
    for (const Gene stop : route.stops)
      route.throughput = route.throughput + customers[node_of(stop)].throughput;
    hubs.back().throughput = hubs.back().throughput + route.throughput;
    ++hubs.back().routes;
    routes.push_back(route);
    stops += count;
    q += count;
  }
}

}  // namespace hubfront
