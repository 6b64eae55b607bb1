// Draws moves from a weighted neighbourhood. Each move takes the four words of one Philox block.
#pragma once

#include "engine/moves/all_moves.hpp"

namespace hubfront {

inline constexpr int kMostFocused = 4;
/// The most stops of a run that a move is drawn with.
inline constexpr int kLongestRun = 3;

/// Which moves count: all, those within one hub, or those that take nodes to another hub.
enum class Scope : std::uint8_t { any, tours, allocation };

/// The moves that a walk draws, and how often it draws each. Shares are in 256ths.
struct Neighbourhood {
  int kind_ends[kMoveKinds];         ///< The running sum of the weights of the kinds of move.
  std::uint8_t focus[kMostFocused];  ///< Slots of hubs, repeated as needed.
  int focus_share;                   ///< The share of moves that start at a node of one of those hubs.
  int by_time_share;                 ///< The share of partners that are near in time, not in cost.
  int far_share;                     ///< The share of partners that are drawn from all nodes alike.
  int nearest;  ///< How many of a node's neighbours are partners; at most as many as it has.
  Scope scope;
};

/// Gives each kind of move the weight that it asks for.
inline void weigh_kinds(Neighbourhood& hood, bool has_tours) {
  int sum = 0;
  for (int index = 0; index < kMoveKinds; ++index) {
    const MoveWeights& weights = AllMoves::kWeights[index];
    sum += has_tours ? weights.with_tours : weights.without_tours;
    hood.kind_ends[index] = sum;
  }
}

/// What all moves of a round have in common, so that all lanes do the same work.
struct RoundPattern {
  int kind;
  int size;
  int other_size;
  bool backwards;
  int focus;  ///< The slot of the hub at which the focused moves start.

  /// One move of the round.
  [[nodiscard]] HUBFRONT_KERNEL Move move(int node, int other, bool after) const {
    return {node,
            other,
            static_cast<std::uint8_t>(kind),
            static_cast<std::uint8_t>(size),
            static_cast<std::uint8_t>(other_size),
            static_cast<std::uint8_t>((after ? Move::kAfter : 0) | (backwards ? Move::kBackwards : 0))};
  }
};

/// Each choice follows a Weyl sequence with an irrational step of its own, which spreads the choices evenly
/// even over a short walk.
HUBFRONT_KERNEL RoundPattern pattern_of_round(const Neighbourhood& hood, std::uint64_t key, int round) {
  const auto weyl = [&](int key_shift, std::uint32_t step, int count) {
    const std::uint32_t fraction =
        static_cast<std::uint32_t>(key >> key_shift << 16) + static_cast<std::uint32_t>(round) * step;
    return static_cast<int>(static_cast<std::uint64_t>(fraction) * static_cast<std::uint32_t>(count) >> 32);
  };
  // A run has one stop in 12 rounds of 16, two stops in 3, and three stops in 1.
  const auto run_size = [](int draw) { return 1 + (draw >= 12 ? 1 : 0) + (draw >= 15 ? 1 : 0); };
  const int ticket = weyl(0, 0x9e3779b9U, hood.kind_ends[kMoveKinds - 1]);
  int kind = 0;
  for (int index = 0; index < kMoveKinds - 1; ++index) kind += ticket >= hood.kind_ends[index] ? 1 : 0;
  return {kind, run_size(weyl(16, 0x6a09e667U, 16)), run_size(weyl(32, 0xbb67ae85U, 16)),
          weyl(48, 0xa54ff53aU, 4) == 0, hood.focus[round % kMostFocused]};
}

/// Draws a move of the round's kind in each lane, from the lane's Philox block.
template <class Kind, class I>
HUBFRONT_KERNEL Moves<I> draw_moves(Kind /*kind*/, const ProblemView& problem, const Parent& parent,
                                    const Neighbourhood& hood, const RoundPattern& pattern,
                                    const FourWords<I>& random) {
  const I flags = random.words[0];
  // A focused draw is among the stops of one hub, if that has any. Others are among all but the first gene.
  const int first_stop = parent.hubs[pattern.focus].start + 1;
  const int stops = parent.hubs[pattern.focus + 1].start - first_stop;
  const MaskOf<I> focused = ((flags >> 8) & 255) < (stops > 0 ? hood.focus_share : 0);
  const I first = pick(focused, I(first_stop), I(lane_min(parent.used - 1, 1)));
  const I count = pick(focused, I(stops), I(parent.used - 1));
  I gene = parent.gene_at(first + scale_bits<24>(random.words[2], count));
  // A move that starts at a hub is void, so a draw that hits one gets a second chance.
  gene = pick(gene < kHubFlag, gene, parent.gene_at(first + scale_bits(random.words[1], count)));

  const Visit<I> node = parent.visit(gene & kNodeMask);
  const MaskOf<I> after = (flags & 1) != 0;
  const Draw<I> draw{problem,
                     parent,
                     node,
                     (random.words[1] >> 16) & 0xffff,
                     hood.nearest,
                     after,
                     (flags & 2) != 0,
                     ((flags >> 16) & 255) < hood.by_time_share,
                     ((flags >> 24) & 255) < hood.far_share};
  return {
      node, parent.visit(Kind::partner(draw)), after, pattern.size, pattern.other_size, pattern.backwards};
}

/// Makes the moves void that are out of the neighbourhood's scope.
template <class I>
HUBFRONT_KERNEL void keep_in_scope(const Neighbourhood& hood, Edits<I>& edits) {
  if (hood.scope == Scope::tours) edits.valid = edits.valid && !edits.between_hubs();
  if (hood.scope == Scope::allocation) edits.valid = edits.valid && edits.between_hubs();
}

/// The random part of the Metropolis rule: a move may raise the value by this many times the temperature.
/// The draw is exponential, and exceeds 1 half of the time.
template <class I>
HUBFRONT_KERNEL FloatsOf<I> metropolis_threshold(const FourWords<I>& random) {
  return 0.0F - rough_log2(to_float((random.words[3] & 0xffffff) + 1) * 0x1p-24F);
}

}  // namespace hubfront
