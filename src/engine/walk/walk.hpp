// A walk is simulated annealing on one design. Each round ranks some random moves by the Metropolis rule, and
// makes the best of them if the rule accepts it.
//
// The search names the neighbourhood, the scalarisation, the temperatures and the random key. The rest
// follows from those, and is the same on every back end. Only the walk's local archive goes back to the
// search.
#pragma once

#include "engine/moves/neighbourhood.hpp"
#include "engine/rank/scalarisation.hpp"

namespace hubfront {

/// The most designs that the local archive of a walk can hold.
inline constexpr int kMostArchived = 64;

/// A walk asks whether it should stop once in this many rounds.
inline constexpr int kRoundsPerPoll = 64;

struct Walk {
  std::uint64_t key;  ///< The key of Philox. Try t of round r uses the counter (t, r, 0, 0).
  int rounds;
  int tries;  ///< Moves drawn in a round. Those that are void or refused are not ranked.
  Scalarisation<double> scalarisation;
  double temperature;  ///< The first temperature. A move that adds this much is accepted half of the time.
  double cooling;      ///< Multiplies the temperature after each round.
  /// The sharpness of the smooth maximum, times the longest trip. It is cut off at kMostSharpness.
  double sharpness;
  /// A guess at the parent's longest trip. A good one saves weighing the parent twice.
  double expected_time;
  Neighbourhood neighbourhood;
  /// The rounds before the local archive takes its first design. A walk that is to be continued skips some,
  /// so that it cannot return to where it began.
  int burn_in;
  /// Each weight on a violation grows by this share after a round that ends with that violation, and shrinks
  /// after any other. That keeps the walk close to the limits, on both sides of them.
  double penalty_step;
  int first_swept;  ///< The node at which a sweep starts; see sweep.hpp.
};

/// Says which of a parent's tables a walk needs.
HUBFRONT_KERNEL void choose_tables(const ProblemView& problem, const Walk& walk, Parent& parent) {
  parent.priced = walk.scalarisation.counts_cost();
  const bool counts_time = walk.scalarisation.counts_time();
  const bool is_longest = problem.time_measure == TimeMeasure::longest;
  parent.timed = (counts_time && is_longest) || problem.trip_limit.applies;
  parent.with_delays = (counts_time && !is_longest) || problem.on_time.applies;
  parent.with_hop_flows =
      ((parent.priced || parent.with_delays) && sums_hop_flows(problem)) || may_strand_flow(problem);
  parent.follow(problem.ranking.rules, problem.ranking);
}

struct WalkResult {
  std::uint32_t designs_scored;  ///< 1, the parent, unless a stop was requested before the walk began.
  std::uint32_t moves_scored;
  std::uint32_t rounds;  ///< The rounds that ran.
  std::uint32_t commits;
  std::uint32_t archived;  ///< Designs in the local archive.
  // The two weights on violations at the end.
  float violation_weight;
  float route_violation_weight;

  bool operator==(const WalkResult&) const = default;
};

/// What a listed move would change, in the problem's own units. It is as approximate as the ranking is.
struct MoveDelta {
  double cost;
  double time;       ///< See Delta::time.
  double violation;  ///< The change in the violation of all limits but those on trips.
  bool valid;        ///< False if the move is void or refused.
};

}  // namespace hubfront
