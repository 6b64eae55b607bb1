// Runs a walk: the loop of simulated annealing, and the state that it carries from round to round.
#pragma once

#include "engine/parent/build.hpp"
#include "engine/parent/commit.hpp"
#include "engine/rank/delta.hpp"
#include "engine/walk/local_archive.hpp"
#include "engine/walk/walk.hpp"

namespace hubfront {

/// The best move of a round.
struct Choice {
  Move move;
  float value;  ///< The move's delta less its Metropolis threshold: negative if it is accepted.
  float cost;   ///< The change that the move makes.
};

/// The tries of a round that one team ranks, where several teams share them out: as many as it has members
/// from `first` on, and again after each `step`.
struct TryShare {
  int first;
  int step;
};

/// The best move among a team's tries. The teams' best is the one of least value, and then of least order.
struct TeamChoice {
  Choice choice;
  int order;  ///< The index of its try.
  std::uint32_t scored;
};

/// Collects the best move of a team, a try for each member at a time.
template <class Team>
class BestTry {
 public:
  HUBFRONT_KERNEL explicit BestTry(const Team& team) : team_(team), own_{{}, team.rank(), 0} {}

  /// All members must call this together.
  HUBFRONT_KERNEL void add(const Move& move, const Delta<float>& delta, int order) {
    if (delta.ranked && delta.value < own_.choice.value)
      own_ = {{move, delta.value, delta.cost}, order, own_.scored};
    own_.scored += count_bits(team_.ballot(delta.ranked));
  }
  [[nodiscard]] HUBFRONT_KERNEL TeamChoice of_team() const {
    if (team_.ballot(own_.choice.value < 0) == 0) return own_;
    return team_.from(own_, team_.least(own_.choice.value, own_.order));
  }

 private:
  const Team& team_;
  TeamChoice own_;
};

/// The state of a walk. Every member of the team keeps its own copy.
struct Walker {
  Scalarisation<float> weights;
  float temperature;
  float cooling;
  float penalty_step;
  Trips trips;
  float reference_time;  ///< The longest trip for which the sharpness was set.
  int rounds_done;
};

/// The sharpness is set again when the longest trip leaves this range round the reference time. Above it the
/// weights could overflow, and below it the smooth maximum is too blunt.
inline constexpr float kLeastTimeRatio = 0.6F;
inline constexpr float kMostTimeRatio = 1.25F;

/// Weighs the trips of a parent at the sharpness that suits its longest trip, unless they are so already.
/// `time` is that trip, or a guess at it.
template <class Team>
HUBFRONT_KERNEL void fit_sharpness(const Team& team, const ProblemView& problem, const Parent& parent,
                                   const Walk& walk, float time, Walker& walker) {
  while (true) {
    time = lane_max(time, static_cast<float>(1 / kRankingRange));
    if (time >= kLeastTimeRatio * walker.reference_time && time <= kMostTimeRatio * walker.reference_time)
      return;
    walker.reference_time = time;
    walker.trips = weigh_parent(team, problem, parent,
                                lane_min(static_cast<float>(walk.sharpness), kMostSharpness) / time);
    time = walker.trips.longest;
  }
}

/// Builds the tables of a parent, whose `hub_flows` the back end has filled, and returns the state before the
/// first round.
template <class Team>
HUBFRONT_KERNEL Walker start_walk(const Team& team, const ProblemView& problem, const Parent& parent,
                                  const Walk& walk, const Gene* genes) {
  build_parent(team, problem, parent, genes);
  if (follows_delays(parent)) measure_delays(team, problem, parent);
  Walker walker{in_ranking_units(problem.ranking, walk.scalarisation), static_cast<float>(walk.temperature),
                static_cast<float>(walk.cooling), static_cast<float>(walk.penalty_step)};
  if (parent.timed)
    fit_sharpness(team, problem, parent, walk, ranking_value(walk.expected_time / problem.ranking.time_unit),
                  walker);
  return walker;
}

/// The Metropolis rule: the value of a drawn move is its delta less a random threshold.
template <class I>
HUBFRONT_KERNEL FloatsOf<I> allowed_rise(const Walker& walker, const FourWords<I>& random) {
  return metropolis_threshold(random) * walker.temperature;
}

HUBFRONT_KERNEL MoveDelta rank_listed_move(const ProblemView& problem, const Parent& parent,
                                           const Walker& walker, const Move& move) {
  const Delta<float> delta =
      rank_moves(problem, parent, walker.weights, walker.trips, edits_of(parent, move));
  if (!delta.ranked) return {0, 0, 0, false};
  return {delta.cost * problem.ranking.cost_unit, delta.time * problem.ranking.objective_unit,
          delta.violation, true};
}

/// The exact violation of the route that an edit makes, less that of the route as it is.
HUBFRONT_KERNEL std::int64_t exact_violation_delta(const ProblemView& problem, const Parent& parent,
                                                   const Edit<int>& edit) {
  const GeneEdit route(parent, edit);
  const auto stop = [&](int t) { return parent.node_at(route.origin(t)); };
  return (route.new_count > 0 ? score_route(problem, edit.hub, route.new_count, stop).rule_violation : 0) -
         parent.route_states[edit.route].violation;
}

/// Whether a move adds to the violation of its routes' limits by so little that the ranking could not tell.
HUBFRONT_KERNEL bool barely_violates(const ProblemView& problem, const Parent& parent,
                                     const Edits<int>& edits) {
  const Load<float> moved = moved_load(parent, edits);
  const auto nearly_full = [&](const Edit<int>& edit, float sign) {
    const RouteSummary<float>& route = parent.routes[edit.route];
    return is_nearly_full(problem, {edit.new_count(),
                                    VehicleLoadRule::least_load(route.picked + sign * moved.picked,
                                                                route.dropped + sign * moved.dropped),
                                    0});
  };
  if (!order_can_violate(problem, parent) && !nearly_full(edits.first, -1) && !nearly_full(edits.second, 1))
    return false;
  return exact_violation_delta(problem, parent, edits.first) +
             exact_violation_delta(problem, parent, edits.second) >
         0;
}

/// The violation of the design at which a walk stands, leaving out the part that no move can change.
template <class Team>
HUBFRONT_KERNEL Violation parent_violation(const Team& team, const ProblemView& problem, const Parent& parent,
                                           const Trips& trips) {
  const Violation violation = route_and_hub_violation(team, problem, parent);
  const float lateness = parent.with_rules ? problem.ranking.trip_limit.violation(trips.longest) : 0;
  const float promise = follows_delays(parent) ? problem.ranking.on_time.violation(parent.delays->late) : 0;
  return {violation.routes, violation.others + lateness + promise};
}

/// A weight falls this many times as fast as it rises, so a walk settles at being within a limit for a
/// quarter of its rounds.
inline constexpr float kPenaltyFallRatio = 3;
/// The least and the greatest weight on a violation, in normalised objectives.
inline constexpr float kLeastPenalty = 0x1p-12F;
inline constexpr float kMostPenalty = 0x1p12F;

/// The weight on a violation after one more round. See Walk::penalty_step.
HUBFRONT_KERNEL float adapt_penalty(float weight, float violation, float step) {
  return violation > 0 ? lane_min(weight * (1 + step), kMostPenalty)
                       : lane_max(weight * (1 - kPenaltyFallRatio * step), kLeastPenalty);
}

/// All that a walk carries from one round to the next, beside the tables of its parent and its archive. A
/// back end may put it aside between two rounds.
struct alignas(16) WalkState {
  Walker walker;
  Violation violation;
  float cost_delta;  ///< The change in cost since the last offer to the archive.
  bool moved;        ///< Whether a move was made since the last offer to the archive.
  bool uncounted;  ///< Whether a move was made since the late flow was last counted, if the walk counts that.
  bool ended;
  ArchivePlaces places;
  std::uint32_t moves_scored;
  std::uint32_t commits;
  std::uint32_t archived;  ///< The number of designs in its archive, once the walk has ended.

  [[nodiscard]] HUBFRONT_KERNEL WalkResult result() const {
    return {1,
            moves_scored,
            static_cast<std::uint32_t>(walker.rounds_done),
            commits,
            archived,
            walker.weights.violation_weight,
            walker.weights.route_violation_weight};
  }
};

template <class Team>
HUBFRONT_KERNEL WalkState first_state(const Team& team, const ProblemView& problem, const Parent& parent,
                                      const Walker& walker) {
  return {walker, parent_violation(team, problem, parent, walker.trips), 0, true};
}

/// Whether the walk has had all its rounds, or was asked to stop. It calls `stop_requested` only now and
/// then.
template <class Stop>
HUBFRONT_KERNEL bool walk_is_over(const Walk& walk, const Walker& walker, const Stop& stop_requested) {
  const int round = walker.rounds_done;
  return round >= walk.rounds || (round % kRoundsPerPoll == kRoundsPerPoll - 1 && stop_requested());
}

/// Offers the walk's current design to its local archive. It is called before each round and after the last.
/// Where the late share matters, only a design whose late flow has been counted is offered.
template <class Team>
HUBFRONT_KERNEL void archive_design(const Team& team, const ProblemView& problem, const Parent& parent,
                                    const Walk& walk, const ArchiveRoom& room, WalkState& state) {
  const Walker& walker = state.walker;
  if (follows_delays(parent) && state.uncounted &&
      (state.ended || walker.rounds_done % rounds_per_count(problem) == 0)) {
    measure_delays(team, problem, parent);
    state.violation = parent_violation(team, problem, parent, walker.trips);
    state.uncounted = false;
  }
  LocalArchive archive(room, parent.nodes, state.places);
  if (state.moved && !state.uncounted && (walker.rounds_done >= walk.burn_in || state.ended)) {
    archive.offer(team, walker.weights, state.cost_delta, time_objective(problem, parent, walker.trips),
                  state.violation.total(), parent.genes);
    state.moved = false;
    state.cost_delta = 0;
  }
  if (state.ended) state.archived = static_cast<std::uint32_t>(archive.pack(team));
}

/// Cools the walk, and makes the best move of the round if it is accepted.
template <class Team>
HUBFRONT_KERNEL void finish_round(const Team& team, const ProblemView& problem, const Parent& parent,
                                  const Walk& walk, const Choice& choice, WalkState& state) {
  Walker& walker = state.walker;
  Scalarisation<float>& weights = walker.weights;
  ++walker.rounds_done;
  walker.temperature *= walker.cooling;
  if (walker.penalty_step > 0) {
    weights.violation_weight =
        adapt_penalty(weights.violation_weight, state.violation.others, walker.penalty_step);
    weights.route_violation_weight =
        adapt_penalty(weights.route_violation_weight, state.violation.routes, walker.penalty_step);
  }
  if (!(choice.value < 0)) return;
  const Edits<int> edits = edits_of(parent, choice.move);
  if (weights.route_slack == 0 && barely_violates(problem, parent, edits)) return;
  commit(team, problem, parent, edits, walker.trips);
  ++state.commits;
  if (parent.timed) fit_sharpness(team, problem, parent, walk, walker.trips.longest, walker);
  state.violation = parent_violation(team, problem, parent, walker.trips);
  state.cost_delta += choice.cost;
  state.uncounted = follows_delays(parent) && counts_late_flow(problem);
  state.moved = true;
}

/// Runs a whole walk. The back end supplies the rounds: `rounds.best(walker, scored)` ranks the moves of one
/// round and gives every member the one of least value, the earliest among equals.
template <class Team, class Rounds, class Stop>
HUBFRONT_KERNEL WalkResult run_walk(const Team& team, const ProblemView& problem, const Parent& parent,
                                    const Walk& walk, const Walker& walker, const Rounds& rounds,
                                    const ArchiveRoom& room, const Stop& stop_requested) {
  WalkState state = first_state(team, problem, parent, walker);
  while (true) {
    state.ended = walk_is_over(walk, state.walker, stop_requested);
    archive_design(team, problem, parent, walk, room, state);
    if (state.ended) return state.result();
    finish_round(team, problem, parent, walk, rounds.best(state.walker, state.moves_scored), state);
  }
}

}  // namespace hubfront
