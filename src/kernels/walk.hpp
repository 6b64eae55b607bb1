// A walk: round after round, score some moves against a parent and commit the best if it is acceptable.
//
// The search names the neighbourhood, the aim, the cooling and the key; the rest follows from those, the same
// on every back end. Only the walk's non-dominated designs, its finds, go back to the search.
#pragma once

#include "kernels/change.hpp"
#include "kernels/commit.hpp"
#include "kernels/neighbourhood.hpp"

namespace hubfront {

struct Walk {
  std::uint64_t key;  ///< Philox key. Try t of round r uses the counter (t, r, 0, 0).
  int rounds;
  int tries;  ///< Moves drawn in a round. Those that are void or overload a vehicle are not scored.
  Aim aim;
  double cooling;    ///< Multiplies the temperature after each round.
  double hardening;  ///< Multiplies the softness after each round.
  double sharpness;  ///< Of the stand-in for the longest trip; above 0.
  Neighbourhood neighbourhood;
};

struct WalkResult {
  std::uint32_t designs_scored;  ///< 1, the parent, unless the walk was called off before it began.
  std::uint32_t moves_scored;
  std::uint32_t commits;
  std::uint32_t finds;
};

/// The best move of a round.
struct Choice {
  double rise;  ///< Negative if there is a move to commit.
  Move move;
  Span<double> time;
};

/// A design's value under an aim, without the stand-in.
HUBFRONT_KERNEL double value_of(const Aim& aim, const Score& score) {
  return aim.cost_weight * score.cost + time_value(aim, Span<double>{score.time, score.time});
}

/// Designs with one set of hubs, none of which dominates another.
struct Finds {
  Score* scores;
  Gene* genes;
  int capacity;
  int count;
};

/// Whether `a` is at least as good as `b`. Less violation beats everything.
HUBFRONT_KERNEL bool covers(const Score& a, const Score& b) {
  return a.violation < b.violation || (a.violation == b.violation && a.cost <= b.cost && a.time <= b.time);
}

template <class Team>
HUBFRONT_KERNEL void put_find(const Team& team, int nodes, const Finds& finds, int index, const Score& score,
                              const Gene* genes) {
  team.sync();  // Every member has read the score that this replaces.
  if (team.rank() == 0) finds.scores[index] = score;
  for (int q = team.rank(); q < nodes; q += Team::kSize) finds.genes[index * nodes + q] = genes[q];
  team.sync();
}

/// Keeps a design unless a find covers it. With no room left, the one of worst value goes.
template <class Team>
HUBFRONT_KERNEL void offer_find(const Team& team, int nodes, const Aim& aim, Finds& finds, const Score& score,
                                const Gene* genes) {
  for (int f = 0; f < finds.count; ++f) {
    if (covers(finds.scores[f], score)) return;
  }
  for (int f = finds.count - 1; f >= 0; --f) {
    if (!covers(score, finds.scores[f])) continue;
    const int last = --finds.count;
    if (f != last) put_find(team, nodes, finds, f, Score(finds.scores[last]), finds.genes + last * nodes);
  }
  int index = finds.count;
  if (finds.count < finds.capacity) {
    ++finds.count;
  } else {
    double worst = value_of(aim, score);
    for (int f = 0; f < finds.count; ++f) {
      const double value = value_of(aim, finds.scores[f]);
      if (value > worst) {
        worst = value;
        index = f;
      }
    }
  }
  if (index < finds.capacity) put_find(team, nodes, finds, index, score, genes);
}

/// The state of a walk that every member of the team keeps for itself.
struct Walker {
  Totals totals;
  Span<double> time;
  Aim aim;
  int rounds_done;

  /// The part of the value that `noisy_rise` does not take as a difference.
  [[nodiscard]] HUBFRONT_KERNEL double value(const ProblemView& problem) const {
    return aim.violation_weight * violation_of(problem, totals.rule_violation, totals.load_violation) +
           time_value(aim, time);
  }
};

HUBFRONT_KERNEL Walker start_walker(const ProblemView& problem, const Parent& parent, const Walk& walk) {
  const Span<double> time = parent_time(problem, parent);
  return {parent_totals(problem, parent, time.hard), time, walk.aim, 0};
}

/// Runs a walk from a loaded parent. `scorer.best(walker, scored)` scores one round and gives every member
/// the move of least rise, the earliest among equals; `scorer.stop_requested(round)` may end the walk early.
template <class Team, class Scorer>
HUBFRONT_KERNEL WalkResult run_walk(const Team& team, const ProblemView& problem, const Parent& parent,
                                    const Walk& walk, Walker walker, Scorer& scorer, Finds& finds) {
  WalkResult result{1, 0, 0, 0};
  offer_find(team, problem.nodes, walk.aim, finds, walker.totals.score(problem), parent.genes);
  for (; walker.rounds_done < walk.rounds && !scorer.stop_requested(walker.rounds_done);
       ++walker.rounds_done) {
    const Choice choice = scorer.best(walker, result.moves_scored);
    walker.aim.temperature *= walk.cooling;
    walker.aim.softness *= walk.hardening;
    Splice splice;
    if (!(choice.rise < 0) || !make_splice(parent, choice.move, splice)) continue;
    commit(team, problem, parent, splice);
    ++result.commits;
    walker.time = choice.time;
    walker.totals = parent_totals(problem, parent, choice.time.hard);
    offer_find(team, problem.nodes, walk.aim, finds, walker.totals.score(problem), parent.genes);
  }
  result.finds = static_cast<std::uint32_t>(finds.count);
  return result;
}

}  // namespace hubfront
