// The moves, and what each does to the routes of a parent. No move changes the set of hubs.
#pragma once

#include "kernels/parent.hpp"

namespace hubfront {

enum class MoveKind : std::uint8_t {
  relocate,  ///< `size` stops from `node` on go before or after the stop `other`.
  swap,      ///< `size` stops from `node` on and `other_size` from `other` on change places.
  tails,     ///< `node` is linked to `other`, and their two routes exchange what follows.
  reverse,   ///< The stops from `node` to `other`, on one tour, are visited backwards.
  detach,    ///< `size` stops from `node` on become a route of the hub of `other`; one stop, a direct link.
  rehub,     ///< The tour of `node` goes to the hub of `other`, and starts at `node`.
};
inline constexpr int kMoveKinds = 6;

/// Any values are safe if the two nodes exist. A move that makes no sense in a parent is void there.
struct alignas(8) Move {
  std::uint16_t node;
  std::uint16_t other;
  MoveKind kind;
  std::uint8_t size;
  std::uint8_t other_size;
  std::uint8_t flags;
};
inline constexpr std::uint8_t kAfter = 1;      ///< relocate: after `other`, not before it.
inline constexpr std::uint8_t kBackwards = 2;  ///< The stops that `node` leads are put in backwards.

/// In the route of `count` stops at position `start`, `cut` stops from offset `at` give way to the `put`
/// stops at position `source`. Those are taken from offset `turn` on, round the end, forwards or backwards.
struct Edit {
  int slot;
  int start;
  int count;
  int at;
  int cut;
  int source;
  int put;
  int turn;
  bool backwards;

  [[nodiscard]] HUBFRONT_KERNEL int new_count() const { return count - cut + put; }

  /// The position, in the parent, of stop t of the new route.
  [[nodiscard]] HUBFRONT_KERNEL int origin(int t) const {
    const int step = t - at;
    int taken = step + turn;
    taken -= taken >= put ? put : 0;
    const int inserted = source + (backwards ? put - 1 - taken : taken);
    const int kept = start + t + (step < 0 ? 0 : cut - put);
    return static_cast<unsigned>(step) < static_cast<unsigned>(put) ? inserted : kept;
  }
};

/// A move as edits of two routes. One of no stops stands for a new route, or for none.
struct Splice {
  Edit first;
  Edit second;
};

/// Reads the stops of an edited route.
struct EditedStops {
  const Gene* genes;
  const Edit& edit;
  HUBFRONT_KERNEL int operator()(int t) const { return node_of(genes[edit.origin(t)]); }
};

/// The edit that cuts up to `size` stops from offset `at` of the route of `place`, and puts in nothing yet.
HUBFRONT_KERNEL Edit cut_from(const Place& place, int at, int size) {
  const int cut = size < place.count - at ? size : place.count - at;
  return {place.slot, place.position - place.offset, place.count, at, cut, 0, 0, 0, false};
}

HUBFRONT_KERNEL Edit new_route(const Parent& parent, int slot) {
  return {slot, parent.hubs[slot].start + 1, 0, 0, 0, 0, 0, 0, false};
}

/// Puts what each edit cuts into the other.
HUBFRONT_KERNEL bool trade(Edit first, Edit second, bool backwards, int turn, Splice& splice) {
  first.source = second.start + second.at;
  first.put = second.cut;
  second.source = first.start + first.at;
  second.put = first.cut;
  second.backwards = backwards;
  second.turn = turn;
  splice = {first, second};
  const bool whole_routes = first.cut == first.count && second.cut == second.count;
  const bool reordered = first.cut > 1 && (backwards || turn != 0);
  return first.cut + second.cut > 0 && (first.slot != second.slot || !whole_routes || reordered);
}

/// Turns or reverses the stops at offsets [from, to) of one tour.
HUBFRONT_KERNEL bool reorder(const Place& place, int from, int to, int turn, bool backwards, Splice& splice) {
  const int start = place.position - place.offset;
  splice = {{place.slot, start, place.count, from, to - from, start + from, to - from, turn, backwards},
            {place.slot, start, 0, 0, 0, 0, 0, 0, false}};
  return to - from > 1 && (backwards || (turn > 0 && turn < to - from));
}

HUBFRONT_KERNEL bool splice_within_route(const Move& move, const Place& u, const Place& v, Splice& splice) {
  if (move.kind == MoveKind::tails) return false;
  if (move.kind != MoveKind::relocate) {  // On one tour, a swap reverses too.
    const bool ahead = u.offset < v.offset;
    return reorder(u, ahead ? u.offset : v.offset, (ahead ? v.offset : u.offset) + 1, 0, true, splice);
  }
  const int size = cut_from(u, u.offset, move.size).cut;
  const int target = v.offset + (move.flags & kAfter);
  if (target < u.offset) return reorder(u, target, u.offset + size, u.offset - target, false, splice);
  return reorder(u, u.offset, target, size, false, splice);
}

/// Works out the edits of a move. Returns false if it is void.
HUBFRONT_KERNEL bool make_splice(const Parent& parent, const Move& move, Splice& splice) {
  const Place u = parent.places[move.node];
  const Place v = parent.places[move.other];
  if (u.count == 0) return false;
  const bool backwards = (move.flags & kBackwards) != 0;
  const bool to_hub = v.count == 0 || move.kind >= MoveKind::detach;
  if (!to_hub && u.position - u.offset == v.position - v.offset) {
    return splice_within_route(move, u, v, splice);
  }
  Edit first = cut_from(u, u.offset, move.size);
  Edit second = new_route(parent, v.slot);
  int turn = 0;
  switch (move.kind) {
    case MoveKind::relocate:
      if (!to_hub) second = cut_from(v, v.offset + (move.flags & kAfter), 0);
      break;
    case MoveKind::swap:
      if (!to_hub) second = cut_from(v, v.offset, move.other_size);
      break;
    case MoveKind::tails:
      first = cut_from(u, u.offset + 1, u.count);
      if (!to_hub) second = cut_from(v, v.offset, v.count);
      break;
    case MoveKind::reverse:
      return false;
    case MoveKind::detach:
      break;
    case MoveKind::rehub:
      first = cut_from(u, 0, u.count);
      turn = backwards ? u.count - 1 - u.offset : u.offset;
      break;
  }
  return trade(first, second, backwards, turn, splice);
}

/// The load of the first `stops` stops of the route at `start`.
HUBFRONT_KERNEL Carried carried_by(const Parent& parent, int start, int stops) {
  const Carried& last = parent.carried[node_of(parent.genes[start + stops - 1])];
  return stops == 0 ? Carried{0, 0} : last;
}

/// A quick test that both new routes fit their vehicles, which spares walking those that do not.
HUBFRONT_KERNEL bool splice_fits(const ProblemView& problem, const Parent& parent, const Splice& splice) {
  const Edit& a = splice.first;
  const Edit& b = splice.second;
  if (b.count + b.put == 0) return true;
  const Carried a_from = carried_by(parent, a.start, a.at);
  const Carried a_to = carried_by(parent, a.start, a.at + a.cut);
  const Carried b_from = carried_by(parent, b.start, b.at);
  const Carried b_to = carried_by(parent, b.start, b.at + b.cut);
  const Carried a_all = carried_by(parent, a.start, a.count);
  const Carried b_all = carried_by(parent, b.start, b.count);
  const double out = (a_to.out - a_from.out) - (b_to.out - b_from.out);
  const double in = (a_to.in - a_from.in) - (b_to.in - b_from.in);
  return (a.new_count() < 2 || fits_vehicle(problem, a_all.out - out, a_all.in - in)) &&
         (b.new_count() < 2 || fits_vehicle(problem, b_all.out + out, b_all.in + in));
}

/// The nodes that change hubs in a splice: first those that leave the first hub, then those that join it.
struct Migrants {
  const Gene* genes;
  int leaving;
  int count;
  int leaving_start;
  int joining_start;

  HUBFRONT_KERNEL Migrants(const Parent& parent, const Splice& splice)
      : genes(parent.genes),
        leaving(splice.second.put),
        count(splice.second.put + splice.first.put),
        leaving_start(splice.second.source),
        joining_start(splice.first.source - splice.second.put) {}

  [[nodiscard]] HUBFRONT_KERNEL int node(int m) const {
    return node_of(genes[m + (m < leaving ? leaving_start : joining_start)]);
  }
  /// 1 for one that leaves the first hub, and -1 for one that joins it.
  [[nodiscard]] HUBFRONT_KERNEL Flow sign(int m) const { return m < leaving ? 1 : -1; }
};

}  // namespace hubfront
