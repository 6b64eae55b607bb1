#pragma once

#include "engine/moves/move.hpp"

namespace hubfront {

/// 2-opt: the stops from `node` to `other`, which are on one tour, are visited backwards. This removes the
/// arcs at both ends of that run, and adds two that join each end to what stood beside the other.
struct TwoOpt {
  static constexpr MoveWeights kWeights{2, 0};
  static constexpr MoveChoices kChoices{};

  template <class I>
  HUBFRONT_KERNEL static I partner(const Draw<I>& draw) {
    return draw.parent.node_at(draw.node.position + draw.node.following -
                               scale_bits(draw.bits, draw.node.count));
  }

  template <class I>
  HUBFRONT_KERNEL static Edits<I> edits(const Parent& /*parent*/, const Moves<I>& move) {
    const Visit<I>& u = move.node;
    const Visit<I>& v = move.other;
    const MaskOf<I> ahead = move.distance() > 0;
    const I count = pick(move.on_one_route(), pick(ahead, move.distance(), 0 - move.distance()) + 1, I(0));
    return reverse(u, pick(ahead, u.previous, v.previous), pick(ahead, u.node, v.node),
                   pick(ahead, v.node, u.node), pick(ahead, v.next, u.next), count);
  }
};

}  // namespace hubfront
