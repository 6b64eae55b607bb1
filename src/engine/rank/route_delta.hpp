// The cost and the access times of the route that an edit makes, in time that does not depend on its length.
#pragma once

#include "engine/moves/edit.hpp"

namespace hubfront {

/// A difference of two heads is trusted only if the shorter head is at most this many times the difference.
inline constexpr float kMostCancellation = 1024;

/// The segment of a run, merged stop by stop in the lanes that need it.
template <class I>
HUBFRONT_KERNEL Segment<FloatsOf<I>> merge_stops(const ProblemView& problem, const Parent& parent,
                                                 const StopRun<I>& run, const MaskOf<I>& needed) {
  I node = run.first();
  Segment<FloatsOf<I>> stops = ranking_stop(problem, parent, node);
  for (int merged = 1; any_lane(needed && run.count > merged); ++merged) {
    const Visit<I> visit = parent.visit(node);
    const I next = pick(run.backwards, visit.previous, visit.next);
    stops = pick(run.count > merged,
                 merge(stops, problem.ranking.arcs(node, next), ranking_stop(problem, parent, next)), stops);
    node = next;
  }
  return stops;
}

/// The segment of a run, in the lanes where it has stops. That of several stops is the difference of two
/// heads. Only where a forbidden arc earlier on the route has left those too few digits are the stops merged
/// one by one.
template <class I>
HUBFRONT_KERNEL Segment<FloatsOf<I>> segment_of(const ProblemView& problem, const Parent& parent,
                                                const StopRun<I>& run) {
  using S = Segment<FloatsOf<I>>;
  const S low = ranking_stop(problem, parent, run.low);
  const MaskOf<I> several = run.count > 1;
  if (!any_lane(several)) return low;
  const I table = pick(run.backwards && several, I(kReverseHeads * parent.nodes), I(kHeads * parent.nodes));
  const S shorter = gather(parent.segments, table + run.low);
  S stops = difference(gather(parent.segments, table + run.high), shorter, mirror_if(run.backwards, low));
  const MaskOf<I> cancelled =
      several &&
      (shorter.length > stops.length * kMostCancellation || shorter.cost > stops.cost * kMostCancellation ||
       ((parent.timed || parent.limits_durations || follows_delays(parent)) &&
        shorter.duration > stops.duration * kMostCancellation));
  stops = pick(several, mirror_if(run.backwards, stops), low);
  return any_lane(cancelled) ? pick(cancelled, merge_stops(problem, parent, run, cancelled), stops) : stops;
}

/// Appends a run to the segment that ends at the node `last`, in the lanes where the run has stops.
template <class I, class F>
HUBFRONT_KERNEL void append_run(const ProblemView& problem, const Parent& parent, StopRun<I> run,
                                const MaskOf<I>& valid, Segment<F>& route, I& last) {
  const MaskOf<I> present = valid && run.count > 0;
  if (!any_lane(present)) return;
  run.count = pick(present, run.count, I(0));
  route =
      pick(present, merge(route, problem.ranking.arcs(last, run.first()), segment_of(problem, parent, run)),
           route);
  last = pick(present, run.last(), last);
}

/// The cost and the duration of a route, and its longest times up to the hub and down from it.
template <class F>
struct RouteRank {
  F cost;
  F duration;
  F up;
  F down;
};

/// Merges the head before the cut, the runs that are put in, and the tail after the cut. `load` is that of
/// the new route.
template <class I>
HUBFRONT_KERNEL RouteRank<FloatsOf<I>> rank_edited_route(const ProblemView& problem, const Parent& parent,
                                                         const Edit<I>& edit, const FloatsOf<I>& load,
                                                         const MaskOf<I>& valid) {
  Segment<FloatsOf<I>> route = gather(parent.table(kHeads), edit.before);
  I last = edit.before;
  append_run(problem, parent, edit.put[0], valid, route, last);
  append_run(problem, parent, edit.put[1], valid, route, last);
  route = merge(route, problem.ranking.arcs(last, edit.after), gather(parent.table(kTails), edit.after));

  if (parent.with_rules)
    route.cost = pick(edit.new_count() > 1, ranking_tour_cost(problem, parent, route, load), route.cost);

  // A direct link has the times of a tour of one stop, but a cost of its own.
  const MaskOf<I> direct = valid && edit.new_count() == 1;
  if (any_lane(direct)) {
    const I stop = pick(direct, pick(edit.after == edit.hub, last, edit.after), edit.hub);
    route.cost =
        pick(direct, problem.ranking.arcs.only(&RankingArc<float>::direct_cost, stop, edit.hub), route.cost);
  }
  return {route.cost, route.duration, route.up, route.down};
}

}  // namespace hubfront
