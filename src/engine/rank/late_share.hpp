// A stand-in for the share of the flow that misses the deadline, which does not split up by nodes as a mean
// does.
//
// Each hub has two curves. One gives the share of the flow out of its nodes that is late if their way up
// takes a certain time, with all other nodes as they were when the late flow was last counted. The other is
// for the way down. A node is taken to have the same mix of partners as its whole hub.
#pragma once

#include "engine/parent/parent.hpp"

namespace hubfront {

/// A leg that misses the deadline by itself counts this much more for each further deadline that it takes.
/// That shows a walk the way back, where the true share is flat.
inline constexpr float kBeyondDeadline = 0.1F;

/// The weight of a node's legs that is late if they take these times, with the wait at the hub in this slot.
template <class I, class F>
HUBFRONT_KERNEL F late_weight(const ProblemView& problem, const Parent& parent, const I& slot,
                              const TripWeights<F>& weights, const F& up, const F& down) {
  const float deadline = problem.ranking.on_time.deadline;
  const auto late = [&](const I& curve, const F& time, const F& paired, const F& local) {
    const F deadlines = lane_max(time, 0.0F) * (1 / deadline);
    const F place = lane_min(deadlines, 1.0F) * to_float(kLateIntervals);
    const I interval = to_int(lane_min(place, to_float(kLateIntervals - 1)));
    const auto knot = [&](int offset) {
      return look_up(curve * kLateCurveFloats + interval + offset,
                     [&](std::size_t k) { return parent.late_curves[k]; });
    };
    const F start = knot(0);
    const F within = paired * (start + (place - to_float(interval)) * (knot(1) - start));
    return pick(time > deadline,
                (paired + local) * (1.0F + lane_min(deadlines - 1.0F, 4.0F) * kBeyondDeadline), within);
  };
  return late(slot * 2, up, weights.sent, weights.collected) +
         late(slot * 2 + 1, down, weights.received, weights.delivered);
}

/// Builds one curve from the legs of all nodes. An even one is for the way up to its hub.
HUBFRONT_KERNEL void draw_late_curve(const ProblemView& problem, const Parent& parent, const Legs& legs,
                                     int curve) {
  constexpr float kEvenMix =
      0x1p-10F;  // This much of an even mix of partners serves a hub that has no flow yet.
  const bool is_up = curve % 2 == 0;
  const int hub = parent.hubs[curve / 2].node;
  const double per_time = 1 / problem.ranking.time_unit;
  const float per_interval = kLateIntervals / problem.ranking.on_time.deadline;
  float* shares = parent.late_curves + curve * kLateCurveFloats;
  for (int knot = 0; knot < kLateCurveFloats; ++knot) shares[knot] = 0;
  HUBFRONT_KEEP_LOOP
  for (int node = 0; node < parent.nodes; ++node) {
    const TripWeights<float>& own = problem.ranking.trip_weights[node];
    float weight = (is_up ? own.received : own.sent) * kEvenMix;
    if (parent.with_hop_flows)
      weight += cells_of(parent.hub_flows)[node * parent.pair_stride() + (curve ^ 1)] *
                problem.ranking.lane_flow_share;
    const float hop = problem.ranking.arcs(is_up ? hub : legs.hub[node], is_up ? legs.hub[node] : hub).time;
    const float rest = problem.ranking.hub_links.time(lane_min(hop, static_cast<float>(kRankingRange))) +
                       ranking_value((is_up ? legs.down : legs.up)[node] * per_time);
    // The flow is late from the first knot on that is past the time which the rest of its trip leaves.
    const float left = lane_max(kLateIntervals - rest * per_interval, -1.0F);
    shares[lane_min(to_int(left + 1), kLateIntervals)] += weight;
  }
  for (int knot = 1; knot < kLateCurveFloats; ++knot) shares[knot] += shares[knot - 1];
  const float total = shares[kLateIntervals];
  for (int knot = 0; total > 0 && knot < kLateCurveFloats; ++knot) shares[knot] /= total;
}

}  // namespace hubfront
