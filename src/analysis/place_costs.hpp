// Shares the cost of a design out among the places that it serves.
#pragma once

#include <vector>

#include "analysis/explain.hpp"

namespace hubfront {

/// A route and a hub are shared by the flow that their places send and receive. A lane is shared by the flow
/// on it, half to the sender and half to the receiver. A lane without flow counts to its two hubs.
struct PlaceCost {
  double route = 0;
  double hub = 0;
  double lanes = 0;

  [[nodiscard]] double total() const { return route + hub + lanes; }
};

/// One for each node. Together they make the cost of the design.
std::vector<PlaceCost> place_costs(const Problem& problem, const Design& design,
                                   const Explanation& explanation);

}  // namespace hubfront
