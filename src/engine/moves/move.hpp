// What every kind of move is built from.
//
// A kind of move is a struct with four static members, and all_moves.hpp lists it once:
//   kWeights  says how often it is drawn;
//   kChoices  says which fields of a Move matter to it;
//   partner   chooses the other node for a random first node;
//   edits     says which arcs the move removes and adds.
// Both functions work on several moves at once; see engine/portable/lanes.hpp. A move whose first node is a
// hub is void whatever its edits say. The other node may be a stop or a hub, and the move is void if it is
// neither.
#pragma once

#include "engine/moves/edit.hpp"

namespace hubfront {

/// One move. What the fields mean depends on the kind.
/// Any values are safe if the two nodes exist. A move that makes no sense in a parent is void there.
struct Move {
  int node;
  int other;
  std::uint8_t kind;  ///< An index into AllMoves.
  std::uint8_t size;  ///< The stops in the run that starts at `node`. A size of 0 counts as 1.
  std::uint8_t other_size;
  std::uint8_t flags;

  static constexpr std::uint8_t kAfter = 1;      ///< The stops go after `other`, not before it.
  static constexpr std::uint8_t kBackwards = 2;  ///< The stops that `node` leads are put in backwards.
};

/// A move in each lane, with the places of its two nodes. All lanes have the same sizes and direction.
template <class I>
struct Moves {
  Visit<I> node;
  Visit<I> other;
  MaskOf<I> after;
  int size;
  int other_size;
  bool backwards;

  [[nodiscard]] HUBFRONT_KERNEL MaskOf<I> on_one_route() const { return node.route == other.route; }
  /// How far `other` stands after `node` in the genes.
  [[nodiscard]] HUBFRONT_KERNEL I distance() const { return other.position - node.position; }
};

/// How often a kind of move is drawn, relative to the other kinds. The weights need not have any given sum.
struct MoveWeights {
  int with_tours;
  int without_tours;  ///< The weight in a problem where no two nodes fit one vehicle.
};

/// The fields of a Move that make a difference to one kind, so that a sweep can try each move just once.
struct MoveChoices {
  bool size;
  bool other_size;
  bool after;
  bool backwards;
  bool only_hub;  ///< Whether `other` only stands for its hub.
};

/// Maps the lowest kBits of a word evenly to [0, count). It multiplies floats, because whole numbers of 32
/// bits would overflow on a large network. With up to 24 bits, rounding cannot carry the product up to
/// `count`.
template <int kBits = 16, class I, class Count>
HUBFRONT_KERNEL I scale_bits(const I& word, const Count& count) {
  static_assert(kBits <= 24);
  return to_int(to_float(word & ((1 << kBits) - 1)) * (to_float(count) * (1.0F / (1 << kBits))));
}

/// The random choices from which a kind of move picks the partner of a node.
template <class I>
struct Draw {
  const ProblemView& problem;
  const Parent& parent;
  const Visit<I>& node;
  I bits;           ///< Sixteen random bits.
  int nearest;      ///< See Neighbourhood::nearest.
  MaskOf<I> after;  ///< Whether the move will have the flag Move::kAfter.
  MaskOf<I> coin;
  MaskOf<I> by_time;  ///< Whether neighbours are near in time, not in cost.
  MaskOf<I> far;      ///< Whether any node counts as a neighbour.

  /// A node that is cheap to come from if `inbound`, and otherwise cheap to go to. Squaring the draw favours
  /// the nearest.
  [[nodiscard]] HUBFRONT_KERNEL I neighbour(const MaskOf<I>& inbound) const {
    const I rank = scale_bits(((bits >> 1) * (bits >> 1)) >> 14, nearest);
    const I near = look_up(neighbour_list(problem, node.node, by_time, inbound) + rank,
                           [&](std::size_t index) { return problem.neighbours[index]; });
    return pick(far, scale_bits(bits, problem.nodes), near);
  }

  /// A node that stands for its hub: any hub half of the time, and otherwise a neighbour.
  [[nodiscard]] HUBFRONT_KERNEL I hub_or_neighbour() const {
    const I hub =
        look_up(scale_bits(bits, parent.hub_count), [&](std::size_t slot) { return parent.hubs[slot].node; });
    return pick(coin, hub, neighbour(after));
  }
};

}  // namespace hubfront
