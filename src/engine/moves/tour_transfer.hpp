#pragma once

#include "engine/moves/move.hpp"

namespace hubfront {

/// The whole route of `node` goes to the hub of `other`, which may be its own hub, and then starts at `node`.
/// This removes the two arcs at the old hub and one arc at `node`. It adds an arc between the old last and
/// first stops, and two at the new hub. Backwards, the stops are visited in the opposite direction.
struct TourTransfer {
  static constexpr MoveWeights kWeights{5, 0};
  static constexpr MoveChoices kChoices{.backwards = true, .only_hub = true};

  template <class I>
  HUBFRONT_KERNEL static I partner(const Draw<I>& draw) {
    return draw.hub_or_neighbour();
  }

  template <class I>
  HUBFRONT_KERNEL static Edits<I> edits(const Parent& parent, const Moves<I>& move) {
    const Visit<I>& u = move.node;
    const I last = parent.node_at(u.position + u.following);
    Edits<I> edits = exchange_cuts(cut(u, u.hub, {u.route, last, u.count, false}, u.hub),
                                   new_route(move.other), move.backwards);
    const I preceding = u.count - u.following - 1;
    if (move.backwards) {
      edits.second.put[0] = {u.route, u.node, preceding + 1, true};
      edits.second.put[1] = {u.next, last, u.following, true};
    } else {
      edits.second.put[0] = {u.node, last, u.following + 1, false};
      edits.second.put[1] = {u.route, u.previous, preceding, false};
    }
    edits.valid = edits.valid || preceding > 0;
    return edits;
  }
};

}  // namespace hubfront
