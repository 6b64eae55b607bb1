#pragma once

#include "engine/moves/two_opt.hpp"

namespace hubfront {

/// CROSS-exchange: the run of `size` stops from `node` on and the run of `other_size` stops from `other` on
/// change places. This removes the arcs at both ends of each run, and adds four that tie each run in where
/// the other was. If `other` is a hub, the first run becomes a route of its own there. On one route, it is a
/// 2-opt.
struct CrossExchange {
  static constexpr MoveWeights kWeights{12, 8};
  static constexpr MoveChoices kChoices{.size = true, .other_size = true, .backwards = true};

  /// Half of the time, the node takes the place beside its neighbour and not the neighbour's own.
  template <class I>
  HUBFRONT_KERNEL static I partner(const Draw<I>& draw) {
    const I position = draw.parent.position_of(draw.neighbour(draw.after));
    const I beside = position + pick(draw.after, I(1), I(-1));
    return draw.parent.node_at(pick(draw.coin && beside > -1 && beside < draw.parent.used, beside, position));
  }

  template <class I>
  HUBFRONT_KERNEL static Edits<I> edits(const Parent& parent, const Moves<I>& move) {
    const Edits<I> across = exchange_cuts(cut_from(parent, move.node, move.size),
                                          cut_from(parent, move.other, move.other_size), move.backwards);
    return pick(move.on_one_route(), TwoOpt::edits(parent, move), across);
  }
};

}  // namespace hubfront
