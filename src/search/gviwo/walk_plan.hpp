// Turns what the search wants of a design into a walk for the evaluator.
#pragma once

#include <span>
#include <vector>

#include "search/gviwo/normalisation.hpp"
#include "search/gviwo/settings.hpp"

namespace hubfront::gviwo {

struct WalkPlan {
  WeightVector weights;
  Score parent;       ///< Of the design, or of the one that it was made from.
  double effort = 0;  ///< Moves for each node that the walk works on.
  double temperature =
      0;           ///< The temperature at the start, in widths of the front, times the number of nodes.
  int rounds = 0;  ///< Replaces `effort` unless it is 0.
  std::vector<int> focus;  ///< Slots of the hubs to work on, the most important first; empty for all.
  double deadline = 0;     ///< Unless it is 0, time counts little below this and much above.
  Scope scope = Scope::any;
};

/// The walk that follows a plan from a design.
Walk make_walk(const WalkPlan& plan, std::span<const Gene> genes, const Problem& problem,
               const Settings& settings, const Normalisation& normalisation, Random& random);

/// The neighbourhood that the search uses on this problem, before it is focused.
Neighbourhood default_neighbourhood(const Problem& problem);

}  // namespace hubfront::gviwo
