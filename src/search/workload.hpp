// Estimates of the work that a search gives a back end, for choosing one before it starts.
#pragma once

#include <algorithm>

#include "engine/tables/problem.hpp"
#include "search/tuning.hpp"

namespace hubfront {
namespace estimates {

// Estimates of work, counted in moves on a CPU
/// Scoring a whole design takes so much, and so much more for each node and for each pair of nodes.
inline constexpr double kDesignWork = 10;
inline constexpr double kDesignWorkPerNode = 0.125;
inline constexpr double kDesignWorkPerPair = 1.0 / 600;
/// Where arcs are computed, it takes this much for each node, and no more.
inline constexpr double kLargeDesignWorkPerNode = 0.5;
/// A rival takes so long to breed a design, and so much longer for each pair of a node and a hub.
inline constexpr double kBreedingWork = 100;
inline constexpr double kBreedingWorkPerLink = 1.0 / 16;
/// The default search's own work on the host, for each move.
inline constexpr double kHostWorkPerMove = 0.012;
/// Moves in a second, on one thread and a small network. With kNodesThatHalveRate nodes, all rates are half.
inline constexpr double kMovesPerSecond = 1e7;
inline constexpr double kNodesThatHalveRate = 1000;

// Estimates for a modest card. None of them has been measured on one.
/// The seconds that its start takes, and the bytes that go to it in a second.
inline constexpr double kCardStartSeconds = 0.5;
inline constexpr double kCardBytesPerSecond = 5e9;
/// The seconds of one round of a walk, and the rounds that take as long as a call with whole designs.
inline constexpr double kCardRoundSeconds = 20e-6;
inline constexpr double kRoundsPerCall = 5;
/// The seconds of one round of a rebuild, as the simulator estimates them.
inline constexpr double kCardRebuildSeconds = 250e-6;
/// A round of more tries than this takes longer.
inline constexpr int kCardLanes = 32;
/// When it is full, it does the work of so many CPU threads.
inline constexpr double kThreadsPerCard = 40;
/// It is chosen if it is expected to take at most this share of the CPU's time.
inline constexpr double kMostCardTime = 0.8;

}  // namespace estimates

/// Work is counted in the moves that take a CPU as long.
struct Workload {
  double evaluator;
  double host;
  double card_seconds;  ///< What the steps that must follow each other take on a card, however large it is.
};

/// About how many moves take as long to score as one whole design.
inline double design_work(const Problem& problem) {
  const double n = problem.nodes();
  if (is_large(problem.view())) return n * estimates::kLargeDesignWorkPerNode;
  return estimates::kDesignWork + n * (estimates::kDesignWorkPerNode + n * estimates::kDesignWorkPerPair);
}

/// The same for a design that the host breeds.
inline double breeding_work(const Problem& problem) {
  return estimates::kBreedingWork +
         estimates::kBreedingWorkPerLink * problem.nodes() * problem.typical_hubs();
}

/// The moves that one CPU thread ranks in a second.
inline double moves_per_thread(const Problem& problem) {
  if (is_large(problem.view())) return estimates::kMovesPerSecond;
  return estimates::kMovesPerSecond / (1 + problem.nodes() / estimates::kNodesThatHalveRate);
}

/// The seconds that a card takes for one round of a walk, with its share of building tables and scoring.
inline double card_round_seconds(const Problem& problem) {
  return estimates::kCardRoundSeconds * (1 + problem.nodes() / estimates::kNodesThatHalveRate);
}

/// Scoring so many designs in calls of so many, each of which takes the host this much work to make.
inline Workload design_workload(const Problem& problem, double designs, double per_call,
                                double host_work = 0) {
  const double call = estimates::kRoundsPerCall * card_round_seconds(problem);
  return {designs * design_work(problem), designs * host_work, designs / std::max(per_call, 1.0) * call};
}

}  // namespace hubfront
