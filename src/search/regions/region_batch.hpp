// Writes the regions of a design into a batch, and puts the design together again from the results.
#pragma once

#include "engine/tables/search_problem.hpp"
#include "evaluator/evaluator.hpp"
#include "search/random.hpp"
#include "search/regions/leg_limits.hpp"

namespace hubfront {

/// One step of the annealing of a design.
struct RegionStep {
  double rounds_per_stop;
  /// The first temperature of a region, as a multiple of what its mean stop pays for an arc to a near
  /// neighbour.
  double heat;
  double halvings;  ///< Of the temperature, during the step.
  int regions;      ///< See draw_regions.
};

/// The rebuilds of one design in a batch.
struct RebuildSpan {
  std::size_t first;
  std::size_t end;
};

/// The regions share the room that each hub has left, so together they keep its limits.
RebuildSpan add_regions(const SearchProblem& problem, std::span<const Gene> genes, const TimeLimits& limits,
                        const RegionStep& step, Random& random, RegionBatch& batch);

/// Appends the design that has the hubs of `genes` and the routes of these rebuilds.
void append_rebuilt(std::span<const Gene> genes, const RegionBatch& batch, RebuildSpan span,
                    Genes& population);

}  // namespace hubfront
