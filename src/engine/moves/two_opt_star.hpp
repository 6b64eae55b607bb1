#pragma once

#include "engine/moves/move.hpp"

namespace hubfront {

/// 2-opt*: two routes exchange their tails. This removes the arc out of `node` and the arc into `other`. It
/// adds the arc from `node` to `other`, and one between the two loose ends. If `other` is a hub, the tail
/// after `node` becomes a route of its own there. On one route, the 2-opt that makes the two adjacent is
/// used.
struct TwoOptStar {
  static constexpr MoveWeights kWeights{9, 0};
  static constexpr MoveChoices kChoices{.backwards = true};

  template <class I>
  HUBFRONT_KERNEL static I partner(const Draw<I>& draw) {
    return draw.neighbour(false);
  }

  template <class I>
  HUBFRONT_KERNEL static Edits<I> edits(const Parent& parent, const Moves<I>& move) {
    const Visit<I>& u = move.node;
    const Visit<I>& v = move.other;
    const Edits<I> across =
        exchange_cuts(cut_tail(parent, u, false), cut_tail(parent, v, true), move.backwards);
    const MaskOf<I> ahead = move.distance() > 0;
    const Edits<I> within = reverse(u, pick(ahead, u.node, v.previous), pick(ahead, u.next, v.node),
                                    pick(ahead, v.node, u.previous), pick(ahead, v.next, u.node),
                                    pick(ahead, move.distance(), 0 - move.distance()));
    return pick(move.on_one_route(), within, across);
  }
};

}  // namespace hubfront
