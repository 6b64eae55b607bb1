// The list of all kinds of move. No move changes the set of hubs.
#pragma once

#include "engine/moves/cross_exchange.hpp"
#include "engine/moves/new_route.hpp"
#include "engine/moves/or_opt.hpp"
#include "engine/moves/tour_transfer.hpp"
#include "engine/moves/two_opt.hpp"
#include "engine/moves/two_opt_star.hpp"
#include "engine/portable/type_list.hpp"

namespace hubfront {

template <class... Kinds>
struct MoveList : TypeList<Kinds...> {
  static constexpr MoveWeights kWeights[] = {Kinds::kWeights...};
};

/// A new kind of move is added here, at any place in the list.
using AllMoves = MoveList<OrOpt, CrossExchange, TwoOptStar, TwoOpt, NewRoute, TourTransfer>;

inline constexpr int kMoveKinds = AllMoves::kCount;

/// The edits of moves of a known kind.
template <class Kind, class I>
HUBFRONT_KERNEL Edits<I> edits_of(Kind /*kind*/, const Parent& parent, const Moves<I>& moves) {
  Edits<I> edits = Kind::edits(parent, moves);
  edits.valid = edits.valid && moves.node.count > 0 && moves.other.in_design();
  return edits;
}

/// The edits of one move of any kind.
HUBFRONT_KERNEL Edits<int> edits_of(const Parent& parent, const Move& move) {
  const Moves<int> moves{parent.visit<int>(move.node),
                         parent.visit<int>(move.other),
                         (move.flags & Move::kAfter) != 0,
                         move.size,
                         move.other_size,
                         (move.flags & Move::kBackwards) != 0};
  Edits<int> edits{};
  AllMoves::visit(move.kind, [&](auto kind) { edits = edits_of(kind, parent, moves); });
  return edits;
}

}  // namespace hubfront
