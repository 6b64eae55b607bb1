// Goes through a route stop by stop, for what its segments cannot tell. That takes time in proportion to its
// length, and only the walks that need it do so.
#pragma once

#include "engine/parent/parent.hpp"

namespace hubfront {

/// The trips of a route with `count` stops, of which stop t stands at `position(t)` in the parent's genes.
template <class I, class Position>
HUBFRONT_KERNEL TripTimes<FloatsOf<I>> scan_stops(const ProblemView& problem, const Parent& parent,
                                                  const I& hub, const I& count, const Position& position) {
  using F = FloatsOf<I>;
  const auto drive = [&](const I& from, const I& to) {
    return problem.ranking.arcs.only(&RankingArc<float>::time, from, to);
  };
  TripScan<F> scan;
  I last = hub;
  HUBFRONT_KEEP_LOOP
  for (int t = 0; any_lane(count > t); ++t) {
    // A lane that has no stop left stays where it is, which takes no time, and counts no trip.
    const MaskOf<I> present = count > t;
    const I node = pick(present, parent.node_at(pick(present, position(t), I(0))), last);
    const F absent = pick(present, F(0.0F), F(static_cast<float>(kNoTrip)));
    const TripEnds<F> own = gather(problem.trip_ends, node);
    const TripEnds<F> ends{own.origin + absent, own.destination + absent, own.collection + absent,
                           own.delivery + absent};
    if (problem.direct_tour_time) {
      scan.add(drive(node, hub), drive(hub, node), ends);
    } else {
      const F stop_time =
          look_up(node, [&](std::size_t i) { return problem.ranking.customers[i].stop_time; });
      scan.visit(drive(last, node), pick(present, stop_time, F(0.0F)), ends);
    }
    last = node;
  }
  if (!problem.direct_tour_time) scan.pass(drive(last, hub));
  return scan.times();
}

}  // namespace hubfront
