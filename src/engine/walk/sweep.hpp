// A sweep is a walk that tries the moves of its neighbourhood one after the other, and not at random. It
// accepts only moves that keep to all limits and lower the cost, or where cost has no weight, the mean time
// or the longest trip itself. A design on which a sweep of all nodes makes no move is a local optimum.
//
// Each round takes one node and one variant of a move, with every partner that the node has.
#pragma once

#include "engine/rank/longest_trip.hpp"
#include "engine/walk/annealing.hpp"

namespace hubfront {

/// Whether any node can be drawn as the partner of any other.
HUBFRONT_KERNEL bool has_far_partners(const Neighbourhood& hood) { return hood.far_share > 0; }

/// A neighbour brings the nodes before and after it in the genes, as partners too.
inline constexpr int kPartnersPerNeighbour = 3;

/// The partners of a node, apart from the stops of its own route if it has no far partners.
HUBFRONT_KERNEL int common_partners(const ProblemView& problem, const Neighbourhood& hood) {
  return has_far_partners(hood) ? problem.nodes : kNeighbourLists * hood.nearest * kPartnersPerNeighbour;
}

HUBFRONT_KERNEL int variants_of(const MoveChoices& choices) {
  return (choices.size ? kLongestRun : 1) * (choices.other_size ? kLongestRun : 1) * (choices.after ? 2 : 1) *
         (choices.backwards ? 2 : 1);
}

HUBFRONT_KERNEL MoveChoices choices_of(int kind) {
  MoveChoices choices{};
  AllMoves::visit(kind, [&](auto known) { choices = decltype(known)::kChoices; });
  return choices;
}

/// The rounds that a sweep takes for each node.
HUBFRONT_KERNEL int sweep_variants() {
  int count = 0;
  for (int kind = 0; kind < kMoveKinds; ++kind) count += variants_of(choices_of(kind));
  return count;
}

/// The move of a round, as yet without its partner.
HUBFRONT_KERNEL Move swept_move(const Walk& walk, int round) {
  Move move{walk.first_swept + round / sweep_variants()};
  int variant = round % sweep_variants();
  for (; variant >= variants_of(choices_of(move.kind)); ++move.kind)
    variant -= variants_of(choices_of(move.kind));
  const MoveChoices choices = choices_of(move.kind);
  const auto digit = [&](bool matters, int base) {
    const int value = matters ? variant % base : 0;
    variant /= matters ? base : 1;
    return value;
  };
  move.size = static_cast<std::uint8_t>(1 + digit(choices.size, kLongestRun));
  move.other_size = static_cast<std::uint8_t>(1 + digit(choices.other_size, kLongestRun));
  move.flags = static_cast<std::uint8_t>(digit(choices.after, 2) * Move::kAfter);
  move.flags |= static_cast<std::uint8_t>(digit(choices.backwards, 2) * Move::kBackwards);
  return move;
}

/// The rounds of a sweep, for run_walk. Its walk must have `tries` for as many partners as there can be,
/// weights of 0 on violations, and no more rounds than there are variants for the nodes from `first_swept`
/// on.
template <class Team>
struct SweepRounds {
  const Team& team;
  const ProblemView& problem;
  const Parent& parent;
  const Walk& walk;

  HUBFRONT_KERNEL Choice best(const Walker& walker, std::uint32_t& scored) const {
    const TeamChoice all = best_among(walker, {0, Team::kSize});
    scored += all.scored;
    return all.choice;
  }

  [[nodiscard]] HUBFRONT_KERNEL TeamChoice best_among(const Walker& walker, const TryShare& share) const {
    Move move = swept_move(walk, walker.rounds_done);
    const Visit<int> visit = parent.visit<int>(move.node);
    const MoveChoices choices = choices_of(move.kind);
    const bool turns_one_stop = choices.size && move.size == 1 && (move.flags & Move::kBackwards) != 0;
    if (visit.count == 0 || move.size > visit.following + 1 || turns_one_stop)
      return {};  // These repeat others.

    const CriticalHubs critical = lowers_a_sum() ? CriticalHubs{} : critical_hubs(parent);
    const int partners = choices.only_hub ? parent.hub_count
                                          : common_partners(problem, walk.neighbourhood) +
                                                (has_far_partners(walk.neighbourhood) ? 0 : visit.count);
    BestTry<Team> best(team);
    for (int first = share.first; first < partners; first += share.step) {
      const int index = first + team.rank();
      Delta<float> delta{};
      if (index < partners) {
        move.other = choices.only_hub ? parent.hubs[index].node : partner(visit, index);
        const Place<int>& other = parent.places[move.other];
        const bool may_gain = lowers_a_sum() || critical.has(visit.slot) || critical.has(other.slot);
        if (may_gain && move.other_size <= other.following + 1) delta = rank(walker, edits_of(parent, move));
      }
      best.add(move, delta, index);
    }
    return best.of_team();
  }

  /// Whether the sweep lowers the cost or the mean time, and not the longest trip.
  [[nodiscard]] HUBFRONT_KERNEL bool lowers_a_sum() const {
    return parent.priced || !minds_longest_trip(problem, parent);
  }

  [[nodiscard]] HUBFRONT_KERNEL int partner(const Visit<int>& visit, int index) const {
    const Neighbourhood& hood = walk.neighbourhood;
    if (has_far_partners(hood)) return index;
    const int stop = index - common_partners(problem, hood);
    if (stop >= 0) return parent.node_at(visit.position + visit.following - stop);
    const int list = index / kPartnersPerNeighbour / hood.nearest;
    const int neighbour = neighbours_of(problem, visit.node, list / 2 == 1,
                                        list % 2 == 1)[index / kPartnersPerNeighbour % hood.nearest];
    const int position = parent.position_of(neighbour) + index % kPartnersPerNeighbour - 1;
    return position < 0 || position >= parent.used ? neighbour : parent.node_at(position);
  }

  /// The value of a move is negative only if the sweep may make it.
  [[nodiscard]] HUBFRONT_KERNEL Delta<float> rank(const Walker& walker, const Edits<int>& edits) const {
    constexpr float kTimeNoise =
        0x1p-20F;  // A smaller gain, relative to the longest trip, may be rounding error.
    const Trips& trips = walker.trips;
    Delta<float> delta = rank_moves(problem, parent, walker.weights, trips, edits);
    if (!delta.ranked) return delta;
    // No smooth maximum is further above its longest trip than the logarithm of the number of trips.
    const bool promising = lowers_a_sum()
                               ? delta.value < 0
                               : trips.smooth + delta.time <
                                     trips.longest + 2 * rough_log2(to_float(parent.nodes)) * trips.per_bit;
    if (!promising || delta.violation > 0 || delta.promise > 0) {
      delta.value = 0;
    } else if (parent.timed) {
      const float longest = longest_trip_after(problem, parent, edits, moved_load(parent, edits).at_hub);
      if (!lowers_a_sum()) delta.value = longest - trips.longest * (1 - kTimeNoise);
      if (lowers_a_sum() && longest > lane_max(problem.ranking.trip_limit.most, trips.longest))
        delta.value = 0;
    }
    return delta;
  }
};

}  // namespace hubfront
