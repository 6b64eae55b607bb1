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

/// The delays of the hub in a slot as a node, whose legs are just its `wait`.
HUBFRONT_KERNEL Delays<float> own_delays(const ProblemView& problem, const Parent& parent, int slot,
                                         float wait) {
  const TripWeights<float>& weights = problem.ranking.trip_weights[parent.hubs[slot].node];
  return {weights.up() + weights.down(), 0,
          counts_late_flow(problem) ? late_weight(problem, parent, slot, weights, wait, wait) : 0};
}

/// The delays of a route with `count` stops at the hub in a slot. Stop t stands at `position(t)` in the
/// parent's genes, and the whole route takes `duration`.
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
  F on_board = 0.0F;  // The weight of the legs up that have begun.
  I last = hub;
  HUBFRONT_KEEP_LOOP
  for (int t = 0; any_lane(count > t); ++t) {
    const MaskOf<I> present = count > t;
    const I node = pick(present, parent.node_at(pick(present, position(t), I(0))), last);
    const TripWeights<F> weights = gather(problem.ranking.trip_weights, node);
    const F way = drive(last, node);
    const F down = clock + way;
    F up = 0.0F;
    F delay = weights.down() * down;
    if (problem.direct_tour_time) {
      up = drive(node, hub);
      delay = delay + weights.up() * up;
    } else {
      // The delay of the legs up is added arc by arc, so that a prohibitive arc before them costs no digits.
      const F stop_time =
          look_up(node, [&](std::size_t i) { return problem.ranking.customers[i].stop_time; });
      delay = delay + on_board * (way + stop_time);
      on_board = pick(present, on_board + weights.up(), on_board);
      clock = down + stop_time;
      up = lane_max(duration - clock, 0.0F);
      last = node;
    }
    const F late = counts_late_flow(problem)
                       ? late_weight(problem, parent, slot, weights, up + wait, down + wait)
                       : F(0.0F);
    const Delays<F> with = sum + Delays<F>{weights.up() + weights.down(), delay, late};
    sum = {pick(present, with.weight, sum.weight), pick(present, with.delay, sum.delay),
           pick(present, with.late, sum.late)};
  }
  sum.delay = sum.delay + on_board * drive(last, hub);
  return sum;
}

}  // namespace hubfront
