#pragma once

#include "engine/moves/move.hpp"

namespace hubfront {

/// The run of `size` stops from `node` on becomes a route of its own at the hub of `other`; one stop becomes
/// a direct link. This removes the arcs at both ends of the run. It adds an arc across the gap, and those
/// that join the run to the hub. Where there are no tours, this is the reallocation of one node.
struct NewRoute {
  static constexpr MoveWeights kWeights{6, 24};
  static constexpr MoveChoices kChoices{.size = true, .backwards = true, .only_hub = true};

  template <class I>
  HUBFRONT_KERNEL static I partner(const Draw<I>& draw) {
    return draw.hub_or_neighbour();
  }

  template <class I>
  HUBFRONT_KERNEL static Edits<I> edits(const Parent& parent, const Moves<I>& move) {
    return exchange_cuts(cut_from(parent, move.node, move.size), new_route(move.other), move.backwards);
  }
};

}  // namespace hubfront
