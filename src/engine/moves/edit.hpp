// What a move does to the routes of a parent. Every kind of move is described as edits of one or two routes,
// and the code that ranks and commits moves knows only these edits.
#pragma once

#include "engine/parent/parent.hpp"

namespace hubfront {

/// Consecutive stops of a route, which are visited in their order or against it.
template <class I>
struct StopRun {
  I low;   ///< The one that the route visits first.
  I high;  ///< The one that the route visits last.
  I count;
  MaskOf<I> backwards;

  [[nodiscard]] HUBFRONT_KERNEL I first() const { return pick(backwards, high, low); }
  [[nodiscard]] HUBFRONT_KERNEL I last() const { return pick(backwards, low, high); }
};

/// A run of no stops at a node.
template <class I>
HUBFRONT_KERNEL StopRun<I> no_stops(const I& node) {
  return {node, node, 0, false};
}

/// Removes all that a route has between the nodes `before` and `after`, either of which may be its hub. It
/// then adds the arcs from `before` through up to two runs of the parent's stops to `after`.
template <class I>
struct Edit {
  I route;  ///< See Place::route.
  I slot;
  I hub;
  I kept;  ///< How many stops of the route are not removed.
  I before;
  I after;
  StopRun<I> given;  ///< The stops that go to the move's other route. If there are none, `high` is `before`.
  StopRun<I> put[2];

  [[nodiscard]] HUBFRONT_KERNEL I new_count() const { return kept + put[0].count + put[1].count; }
};

/// The edits of one move. If it changes only one route, the second edit is of a route with no stops.
/// The nodes in the edits of a void move exist, but make no sense.
template <class I>
struct Edits {
  Edit<I> first;
  Edit<I> second;
  MaskOf<I> valid;

  [[nodiscard]] HUBFRONT_KERNEL MaskOf<I> between_hubs() const { return first.slot != second.slot; }
  [[nodiscard]] HUBFRONT_KERNEL I migrants() const { return first.given.count + second.given.count; }
};

template <class I>
HUBFRONT_KERNEL StopRun<I> pick(const MaskOf<I>& condition, const StopRun<I>& yes, const StopRun<I>& no) {
  return {pick(condition, yes.low, no.low), pick(condition, yes.high, no.high),
          pick(condition, yes.count, no.count), (condition && yes.backwards) || (!condition && no.backwards)};
}

template <class I>
HUBFRONT_KERNEL Edit<I> pick(const MaskOf<I>& condition, const Edit<I>& yes, const Edit<I>& no) {
  return {pick(condition, yes.route, no.route),
          pick(condition, yes.slot, no.slot),
          pick(condition, yes.hub, no.hub),
          pick(condition, yes.kept, no.kept),
          pick(condition, yes.before, no.before),
          pick(condition, yes.after, no.after),
          pick(condition, yes.given, no.given),
          {pick(condition, yes.put[0], no.put[0]), pick(condition, yes.put[1], no.put[1])}};
}

template <class I>
HUBFRONT_KERNEL Edits<I> pick(const MaskOf<I>& condition, const Edits<I>& yes, const Edits<I>& no) {
  return {pick(condition, yes.first, no.first), pick(condition, yes.second, no.second),
          (condition && yes.valid) || (!condition && no.valid)};
}

/// Removes the stops between two nodes of a visit's route, to give them away, and puts in nothing yet.
template <class I>
HUBFRONT_KERNEL Edit<I> cut(const Visit<I>& visit, const I& before, const StopRun<I>& stops, const I& after) {
  return {visit.route, visit.slot, visit.hub, visit.count - stops.count,
          before,      after,      stops,     {no_stops(before), no_stops(before)}};
}

// Given a hub, each of the next four functions makes the edit of a new route there.

/// Cuts a node and the stops that follow it, up to `size` in all.
template <class I>
HUBFRONT_KERNEL Edit<I> cut_from(const Parent& parent, const Visit<I>& visit, int size) {
  const I own = lane_min(visit.count, 1);
  if (size <= 1) return cut(visit, visit.previous, {visit.node, visit.node, own, false}, visit.next);
  const I more = lane_min(visit.following, size - 1);
  const Visit<I> high = parent.visit(parent.node_at(visit.position + more));
  return cut(visit, visit.previous, {visit.node, high.node, own + more, false}, high.next);
}

/// Cuts the end of a route, from a node on if `inclusive`, and otherwise after it.
template <class I>
HUBFRONT_KERNEL Edit<I> cut_tail(const Parent& parent, const Visit<I>& visit, bool inclusive) {
  const I last = parent.node_at(visit.position + visit.following);
  if (!inclusive) return cut(visit, visit.node, {visit.next, last, visit.following, false}, visit.hub);
  return cut(visit, visit.previous, {visit.node, last, visit.following + lane_min(visit.count, 1), false},
             visit.hub);
}

/// Cuts only the arc out of a node if `after`, and otherwise the arc into it.
template <class I>
HUBFRONT_KERNEL Edit<I> cut_beside(const Visit<I>& visit, const MaskOf<I>& after) {
  const I before = pick(after, visit.node, visit.previous);
  return cut(visit, before, no_stops(before), pick(after, visit.next, visit.node));
}

/// The edit of a new route at the hub of a node.
template <class I>
HUBFRONT_KERNEL Edit<I> new_route(const Visit<I>& visit) {
  const StopRun<I> none = no_stops(visit.hub);
  return {visit.hub, visit.slot, visit.hub, 0, visit.hub, visit.hub, none, {none, none}};
}

/// Completes the edits of two routes by putting what each cuts into the other. The stops that the first cuts
/// may go in backwards. The move is void if the design stays the same.
template <class I>
HUBFRONT_KERNEL Edits<I> exchange_cuts(const Edit<I>& first, const Edit<I>& second, bool backwards) {
  Edits<I> edits{first, second, true};
  edits.first.put[0] = second.given;
  edits.second.put[0] = {first.given.low, first.given.high, first.given.count, backwards};
  const MaskOf<I> turned = backwards && first.given.count > 1;
  edits.valid = edits.migrants() > 0 && (first.kept + second.kept > 0 || edits.between_hubs() || turned);
  return edits;
}

/// The edits that visit all stops between two nodes of a visit's route as these two runs.
template <class I>
HUBFRONT_KERNEL Edits<I> reorder(const Visit<I>& visit, const I& before, const StopRun<I>& earlier,
                                 const StopRun<I>& later, const I& after, const MaskOf<I>& valid) {
  const I kept = visit.count - earlier.count - later.count;
  return {{visit.route, visit.slot, visit.hub, kept, before, after, no_stops(before), {earlier, later}},
          new_route(visit),
          valid};
}

/// The edits that reverse the `count` stops from `low` to `high`, which stand between `before` and `after`.
template <class I>
HUBFRONT_KERNEL Edits<I> reverse(const Visit<I>& visit, const I& before, const I& low, const I& high,
                                 const I& after, const I& count) {
  return reorder(visit, before, {low, high, count, true}, no_stops(after), after, count > 1);
}

/// The stops that a move takes from one route to another. Those that leave the first route come first.
template <class I>
struct Migrants {
  I count;
  I leaving;
  I leaving_start;  ///< Position in the genes.
  I joining_start;

  [[nodiscard]] HUBFRONT_KERNEL MaskOf<I> leaves_first(int m) const { return leaving > m; }
  [[nodiscard]] HUBFRONT_KERNEL I position(int m) const {
    return pick(leaves_first(m), leaving_start, joining_start - leaving) + m;
  }
};

template <class I>
HUBFRONT_KERNEL Migrants<I> migrants_of(const Parent& parent, const Edits<I>& edits) {
  return {edits.migrants(), edits.first.given.count, parent.position_of(edits.first.given.low),
          parent.position_of(edits.second.given.low)};
}

}  // namespace hubfront
