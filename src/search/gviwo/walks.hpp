// Turns what the search wants of a design into a walk for the evaluator.
#pragma once

#include <span>
#include <vector>

#include "search/gviwo/compass.hpp"
#include "search/gviwo/settings.hpp"

namespace hubfront::gviwo {

struct WalkPlan {
  Direction direction;
  Score parent;            ///< Of the design, or of the one that it was made from.
  std::vector<int> focus;  ///< Slots of the hubs to work on; empty for all.
  double effort = 0;       ///< Moves for each node of those hubs.
  int rounds = 0;          ///< Replaces `effort` unless it is 0.
  double heat = 0;
  double deadline = 0;  ///< Unless 0, time counts little below this and much above.
  Scope scope = Scope::any;
};

class WalkPlanner {
 public:
  WalkPlanner(const Search& search, const Settings& settings, const Compass& compass);

  /// Adds a walk from the last row of the batch's genes.
  void add(const WalkPlan& plan, Random& random, MoveBatch& batch) const;

 private:
  [[nodiscard]] Scalarisation<double> aim_of(const WalkPlan& plan, Random& random) const;

  const Search& search_;
  const Settings& settings_;
  const Compass& compass_;
  Neighbourhood neighbourhood_;
};

/// The neighbourhood that the search uses on this problem, before it is focused.
Neighbourhood default_neighbourhood(const Problem& problem);

/// The best find of a walk in a direction, if the walk ran.
std::optional<Scored> best_find(const MoveBatch& batch, std::size_t walk, const Compass& compass,
                                const Direction& direction);

}  // namespace hubfront::gviwo
