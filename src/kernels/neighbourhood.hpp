// Expands a weighted neighbourhood into moves, from the four words of one Philox block each.
#pragma once

#include "kernels/move.hpp"

namespace hubfront {

struct RandomWords {
  std::uint32_t a;
  std::uint32_t b;
  std::uint32_t c;
  std::uint32_t d;
};

inline constexpr int kKindDraws = 32;
inline constexpr int kMostFocused = 4;

/// Which moves count: all, those within one hub, or those that take nodes to another hub.
enum class Scope : std::uint8_t { any, tours, allocation };

/// Shares are in 256ths.
struct Neighbourhood {
  MoveKind kinds[kKindDraws];        ///< Each kind stands here in proportion to its weight.
  std::uint8_t focus[kMostFocused];  ///< Slots of hubs, repeated as needed.
  std::uint16_t focus_share;         ///< Of moves that start at a node of one of those hubs.
  std::uint16_t by_time_share;       ///< Of partners that are near in time, not in cost.
  std::uint16_t far_share;           ///< Of partners drawn from all nodes alike.
  Scope scope;
  std::uint8_t longest_segment;  ///< The most stops that move together, whole tours and tails apart.
};

/// Maps the low 16 bits of a word to [0, count).
HUBFRONT_KERNEL int scale16(std::uint32_t word, int count) {
  return static_cast<int>(((word & 0xffffU) * static_cast<std::uint32_t>(count)) >> 16);
}

/// One stop for three draws in four, and otherwise two or three.
HUBFRONT_KERNEL std::uint8_t segment_size(std::uint32_t bits, int longest) {
  const int draw = static_cast<int>(bits & 15U);
  const int size = 1 + static_cast<int>(draw >= 12) + static_cast<int>(draw >= 15);
  return static_cast<std::uint8_t>(size < longest ? size : longest);
}

/// All moves of a round are of one kind, so that a warp does not diverge nor a CPU mispredict over it.
HUBFRONT_KERNEL MoveKind kind_of_round(const Neighbourhood& hood, std::uint64_t key, int round) {
  return hood.kinds[(key + 13U * static_cast<unsigned>(round)) % kKindDraws];
}

HUBFRONT_KERNEL Move draw_move(const ProblemView& problem, const Parent& parent, const Neighbourhood& hood,
                               MoveKind kind, const RandomWords& words) {
  const bool after = (words.a >> 5 & 1U) != 0;
  const bool backwards = (words.a >> 6 & 3U) == 0;
  const bool focused = (words.a >> 8 & 255U) < hood.focus_share;
  const bool by_time = (words.a >> 16 & 255U) < hood.by_time_share;
  const bool far = (words.a >> 24) < hood.far_share;

  const HubState* focus = parent.hubs + hood.focus[words.c >> 8 & (kMostFocused - 1)];
  const int first = focused ? focus[0].start + 1 : 0;
  const int end = focused ? focus[1].start : problem.nodes;
  const int position = first + scale16(words.b, end - first);
  const int node = node_of(parent.genes[position < end ? position : end - 1]);

  // Squaring the draw favours the nearest.
  const std::uint32_t draw = words.b >> 16;
  const bool comes_from = after && kind != MoveKind::tails;
  const int list = node * kNearLists + (by_time ? 2 : 0) + (comes_from ? 1 : 0);
  const int near = problem.near[list * problem.near_count + scale16(draw * draw >> 16, problem.near_count)];
  int other = far ? scale16(draw, problem.nodes) : near;

  const bool variant = (words.c >> 10 & 1U) != 0;
  if (kind == MoveKind::reverse) {
    const Place place = parent.places[node];
    other = node_of(parent.genes[place.position - place.offset + scale16(draw, place.count)]);
  } else if (kind >= MoveKind::detach) {
    if (variant) other = parent.hubs[scale16(draw, problem.hubs)].node;
  } else if (kind == MoveKind::swap && variant) {  // Take the place beside the near node, not its own.
    const int beside = parent.places[other].position + (after ? 1 : -1);
    if (beside >= 0 && beside < problem.nodes) other = node_of(parent.genes[beside]);
  }
  return {static_cast<std::uint16_t>(node),
          static_cast<std::uint16_t>(other),
          kind,
          segment_size(words.c, hood.longest_segment),
          segment_size(words.c >> 4, hood.longest_segment),
          static_cast<std::uint8_t>((after ? kAfter : 0) | (backwards ? kBackwards : 0))};
}

/// Works out the edits of a drawn move, and whether it is one to score.
HUBFRONT_KERNEL bool admit(const ProblemView& problem, const Parent& parent, const Neighbourhood& hood,
                           const Move& move, Splice& splice) {
  if (!make_splice(parent, move, splice)) return false;
  const Scope left_out = splice.first.slot == splice.second.slot ? Scope::allocation : Scope::tours;
  return hood.scope != left_out && splice_fits(problem, parent, splice);
}

HUBFRONT_KERNEL double draw_chance(const RandomWords& words) {
  return (static_cast<double>(words.d) + 1) * 0x1p-32;
}

}  // namespace hubfront
