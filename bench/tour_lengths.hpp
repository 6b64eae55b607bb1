// Walks on one network whose tours all have a given length, to show what that length costs a move.
#pragma once

#include "agreement/samples.hpp"
#include "study/generator.hpp"

namespace hubfront::bench {

/// Four hubs with 300 stops each, and vehicles that take any tour.
inline Instance roomy_network() {
  Instance instance = generate({4 * 301, 4, 1, 1, false});
  instance.parameters.vehicle_capacity = 1e15;
  return instance;
}

/// The walks count cost and time, and accept no move, so the tours keep their length.
inline MoveBatch walks_on_tours_of(int stops, const SearchProblem& problem) {
  Design design;
  for (int hub = 0; hub < problem.most_hubs(); ++hub) design.hubs.push_back({hub, {}, {}});
  for (int node = problem.most_hubs(); node < problem.nodes(); ++node) {
    const int place = node - problem.most_hubs();
    auto& tours = design.hubs[place / stops % problem.most_hubs()].tours;
    if (place % stops == 0) tours.emplace_back();
    tours.back().push_back(node);
  }
  MoveBatch batch = random_moves(problem, {1, 0, 10'000}, 1);
  batch.genes.clear();
  append_genes(design, problem.nodes(), batch.genes);
  Walk& walk = batch.walks[0];
  walk.scalarisation = {1, 1, 0, 0, 1, 1};
  walk.temperature = -1e30;
  walk.cooling = 1;
  walk.neighbourhood.scope = Scope::any;
  return batch;
}

}  // namespace hubfront::bench
