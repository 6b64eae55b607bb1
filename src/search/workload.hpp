// Estimates of the work that a search gives a back end, for choosing one before it starts.
#pragma once

#include <algorithm>

#include "engine/tables/problem.hpp"
#include "search/tuning.hpp"

namespace hubfront {

/// Work is counted in the moves that take a CPU as long.
struct Workload {
  double evaluator;
  double host;
  double card_seconds;  ///< What the steps that must follow each other take on a card, however large it is.
};

/// About how many moves take as long to score as one whole design.
inline double design_work(const Problem& problem) {
  const double n = problem.nodes();
  return tuning::kDesignWork + n * (tuning::kDesignWorkPerNode + n * tuning::kDesignWorkPerPair);
}

/// The same for a design that the host breeds.
inline double breeding_work(const Problem& problem) {
  return tuning::kBreedingWork + tuning::kBreedingWorkPerLink * problem.nodes() * problem.typical_hubs();
}

/// The moves that one CPU thread ranks in a second.
inline double moves_per_thread(const Problem& problem) {
  return tuning::kMovesPerSecond / (1 + problem.nodes() / tuning::kNodesThatHalveRate);
}

/// The seconds that a card takes for one round of a walk, with its share of loading and scoring.
inline double card_round_seconds(const Problem& problem) {
  return tuning::kCardRoundSeconds * (1 + problem.nodes() / tuning::kNodesThatHalveRate);
}

/// Scoring so many designs in calls of so many, each of which takes the host this much work to make.
inline Workload design_workload(const Problem& problem, double designs, double per_call,
                                double host_work = 0) {
  const double call = tuning::kRoundsPerCall * card_round_seconds(problem);
  return {designs * design_work(problem), designs * host_work, designs / std::max(per_call, 1.0) * call};
}

}  // namespace hubfront
