#pragma once

#include "engine/moves/move.hpp"

namespace hubfront {

/// Or-opt: the run of `size` stops from `node` on goes before or after the stop `other`, on any route. This
/// removes the arcs at both ends of the run and one arc at `other`. It adds an arc across the gap that the
/// run leaves, and two that tie the run in. If `other` is a hub, the run becomes a route of its own there.
struct OrOpt {
  static constexpr MoveWeights kWeights{28, 0};
  static constexpr MoveChoices kChoices{.size = true, .after = true, .backwards = true};

  template <class I>
  HUBFRONT_KERNEL static I partner(const Draw<I>& draw) {
    return draw.neighbour(draw.after);
  }

  template <class I>
  HUBFRONT_KERNEL static Edits<I> edits(const Parent& parent, const Moves<I>& move) {
    const Edit<I> from = cut_from(parent, move.node, move.size);
    const Edit<I> to = cut_beside(move.other, move.after);
    const Edits<I> across = exchange_cuts(from, to, move.backwards);

    // On one route, the run changes places with the stops that it passes.
    const StopRun<I>& run = across.second.put[0];
    const I shift = move.distance() + pick(move.after, I(1), I(0));
    const MaskOf<I> earlier = shift < 0;
    const StopRun<I> passed{pick(earlier, to.after, from.after), pick(earlier, from.before, to.before),
                            pick(earlier, 0 - shift, shift - run.count), false};
    const Edits<I> within =
        reorder(move.node, pick(earlier, to.before, from.before), pick(earlier, run, passed),
                pick(earlier, passed, run), pick(earlier, from.after, to.after), passed.count > 0);
    return pick(move.on_one_route(), within, across);
  }
};

}  // namespace hubfront
