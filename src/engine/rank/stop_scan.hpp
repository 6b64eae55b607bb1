// Goes through a route stop by stop, for what its segments cannot tell. That takes time in proportion to its
// length, and only the walks that need it do so.
#pragma once

#include "engine/parent/parent.hpp"
#include "engine/rank/late_share.hpp"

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

/// The delays of a node at the hub in a slot. Its legs take `up` and `down`, and the hub's `wait` besides.
template <class I, class F>
HUBFRONT_KERNEL Delays<F> node_delays(const ProblemView& problem, const Parent& parent, const I& slot,
                                      const I& node, const F& up, const F& down, const F& wait) {
  const TripWeights<F> weights = gather(problem.ranking.trip_weights, node);
  Delays<F> own{weights.up() + weights.down(), weights.up() * up + weights.down() * down, 0.0F};
  if (counts_late_flow(problem))
    own.late = late_weight(problem, parent, slot, weights, up + wait, down + wait);
  return own;
}

/// The delays of such a route at the hub in a slot. The whole route takes `duration`.
template <class I, class F, class Position>
HUBFRONT_KERNEL Delays<F> scan_delays(const ProblemView& problem, const Parent& parent, const I& slot,
                                      const I& hub, const I& count, const F& duration,
                                      const Position& position) {
  const auto drive = [&](const I& from, const I& to) {
    return problem.ranking.arcs.only(&RankingArc<float>::time, from, to);
  };
  const F wait = look_up(slot, [&](std::size_t k) { return parent.hub_delays[k].counted_wait; });
  Delays<F> sum{0.0F, 0.0F, 0.0F};
  F clock = 0.0F;
  I last = hub;
  HUBFRONT_KEEP_LOOP
  for (int t = 0; any_lane(count > t); ++t) {
    const MaskOf<I> present = count > t;
    const I node = parent.node_at(pick(present, position(t), I(0)));
    const F down = clock + drive(last, node);
    F up = 0.0F;
    if (problem.direct_tour_time) {
      up = drive(node, hub);
    } else {
      clock = down + look_up(node, [&](std::size_t i) { return problem.ranking.customers[i].stop_time; });
      up = lane_max(duration - clock, 0.0F);
      last = node;
    }
    const Delays<F> with = sum + node_delays(problem, parent, slot, node, up, down, wait);
    sum = {pick(present, with.weight, sum.weight), pick(present, with.delay, sum.delay),
           pick(present, with.late, sum.late)};
  }
  return sum;
}

}  // namespace hubfront
