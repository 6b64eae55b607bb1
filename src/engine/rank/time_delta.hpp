// What a move does to the smooth maximum of the trip times, in constant time.
//
// The weight of all trips is a bilinear form: the sum over hubs k and l of leave(k) * hop(k, l) * arrive(l).
// A move changes `leave` and `arrive` at one or two hubs, and the parent keeps the row and column sums that
// those are multiplied by.
#pragma once

#include "engine/rank/route_delta.hpp"

namespace hubfront {

/// The new weight is a difference of floats, so it is not trusted below this part of the old one.
inline constexpr float kLeastWeightRatio = 0x1p-18F;
inline constexpr float kMostWeightRatio = 0x1p100F;

/// The sums of access weights at a move's two hubs once it is made. If they are one hub, `first` holds them.
template <class F>
struct NewClusters {
  ClusterWeights<F> first;
  ClusterWeights<F> second;
  F longest_leg;  ///< The longest of the access times that the move makes.
};

/// One route of a move, as it is and as it will be.
template <class F>
struct RouteChange {
  AccessWeights<F> old_weights;
  TripTimes<F> trips;  ///< Unless the walk scans_trips, only the times up and down are set.
  MaskOf<F> is_tour;

  [[nodiscard]] HUBFRONT_KERNEL AccessWeights<F> new_weights(float sharpness, bool scanned) const {
    return scanned ? access_weights(trips.access, sharpness)
                   : access_weights(trips.access.up, trips.access.down, is_tour, sharpness);
  }
  [[nodiscard]] HUBFRONT_KERNEL F longest_leg() const { return lane_max(trips.access.up, trips.access.down); }
};

/// Where times follow the tours, the two old routes give way to the two new ones.
template <class F>
HUBFRONT_KERNEL void replace_routes(const RouteChange<F>& first, const RouteChange<F>& second,
                                    const MaskOf<F>& two_hubs, float sharpness, bool scanned,
                                    NewClusters<F>& clusters) {
  clusters.first.remove(first.old_weights);
  clusters.second = pick(two_hubs, clusters.second, clusters.first);
  clusters.second.remove(second.old_weights);
  clusters.second.add(second.new_weights(sharpness, scanned));
  clusters.first = pick(two_hubs, clusters.first, clusters.second);
  clusters.first.add(first.new_weights(sharpness, scanned));
  clusters.longest_leg = lane_max(first.longest_leg(), second.longest_leg());
}

/// Where tour times are direct, each migrant takes its own access times from one hub to the other.
template <class I, class F>
HUBFRONT_KERNEL void move_migrants(const ProblemView& problem, const Parent& parent, const Edits<I>& edits,
                                   const MaskOf<I>& two_hubs, float sharpness, NewClusters<F>& clusters) {
  const Migrants<I> migrants = migrants_of(parent, edits);
  for (const bool adding : {false, true}) {
    for (int m = 0; any_lane(two_hubs && migrants.count > m); ++m) {
      const MaskOf<I> present = two_hubs && migrants.count > m;
      const I node = parent.node_at(pick(present, migrants.position(m), I(0)));
      const MaskOf<I> at_first = adding ? !migrants.leaves_first(m) : migrants.leaves_first(m);
      ClusterWeights<F> cluster = pick(at_first, clusters.first, clusters.second);
      if (adding) {
        const I hub = pick(at_first, edits.first.hub, edits.second.hub);
        const F up = problem.ranking.arcs(node, hub).time;
        const F down = problem.ranking.arcs(hub, node).time;
        cluster.add(access_weights(up, down, false, sharpness));
        clusters.longest_leg =
            pick(present, lane_max(clusters.longest_leg, lane_max(up, down)), clusters.longest_leg);
      } else {
        cluster.remove(gather(parent.routes, node).weights);
      }
      clusters.first = pick(present && at_first, cluster, clusters.first);
      clusters.second = pick(present && !at_first, cluster, clusters.second);
    }
  }
}

/// The weights of the legs of the local trips at a move's two hubs once it is made, as in NewClusters.
template <class F>
struct NewLocalLegs {
  PeakSum<F> first;
  PeakSum<F> second;
};

template <class I, class F>
HUBFRONT_KERNEL NewLocalLegs<F> replace_local_legs(const Parent& parent, const Edits<I>& edits,
                                                   const MaskOf<I>& two_hubs, const F& first_time,
                                                   const F& second_time, float sharpness) {
  const auto either = [&](const PeakSum<F>& if_two, const PeakSum<F>& if_one) {
    return PeakSum<F>{pick(two_hubs, if_two.largest, if_one.largest),
                      pick(two_hubs, if_two.rest, if_one.rest)};
  };
  const auto old_weight = [&](const Edit<I>& edit) {
    return look_up(edit.route, [&](std::size_t node) { return parent.route_services[node].local_weight; });
  };
  PeakSum<F> first =
      gather(parent.hub_services, edits.first.slot).local_weights.without(old_weight(edits.first));
  PeakSum<F> second = either(gather(parent.hub_services, edits.second.slot).local_weights, first)
                          .without(old_weight(edits.second));
  second.add(leg_weight(second_time, sharpness));
  first = either(first, second);
  first.add(leg_weight(first_time, sharpness));
  return {first, second};
}

/// The change in the weight of the trips that start at a hub, and of those that end there and start at a
/// third hub. The hub's weights go from those in `own` to `now`, and the other hub's from `other` to
/// `other_now`.
template <class F>
HUBFRONT_KERNEL F hub_weight_delta(const HubTimes<F>& own, const HubWeights<F>& now, const F& hop_there,
                                   const F& hop_back, const HubWeights<F>& other,
                                   const HubWeights<F>& other_now) {
  const F onward = own.onward.without(hop_there * other.arrive).total();
  const F inward = own.inward.without(hop_back * other.leave).total();
  const HubWeights<F>& old = own.weights;
  return (now.leave * (onward + hop_there * other_now.arrive) + now.arrive * inward + now.inside) -
         (old.leave * (onward + hop_there * other.arrive) + old.arrive * inward + old.inside);
}

/// The change in the smooth maximum. `moved` is the load that goes from the first hub to the second.
template <class I, class F>
HUBFRONT_KERNEL F time_delta(const ProblemView& problem, const Parent& parent, const Trips& trips,
                             const Edits<I>& edits, const MaskOf<I>& two_hubs, const RouteChange<F>& first,
                             const RouteChange<F>& second, const F& moved) {
  const HubTimes<F> a = gather(parent.times, edits.first.slot);
  const HubTimes<F> b = gather(parent.times, edits.second.slot);
  NewClusters<F> clusters{a.cluster, b.cluster, 0.0F};
  const bool scanned = scans_trips(problem, parent);
  if (times_stops_singly(problem, parent)) {
    move_migrants(problem, parent, edits, two_hubs, trips.sharpness, clusters);
  } else {
    replace_routes(first, second, two_hubs, trips.sharpness, scanned, clusters);
  }
  const RankingView& ranking = problem.ranking;
  const F wait_a = rough_wait(ranking, a.wait_curve, a.load - moved);
  const F wait_b = rough_wait(ranking, b.wait_curve, b.load + moved);
  HubWeights<F> new_a = hub_weights(clusters.first, wait_a, trips.sharpness, ranking.least_leg_weight);
  HubWeights<F> new_b = hub_weights(clusters.second, wait_b, trips.sharpness, ranking.least_leg_weight);
  if (scanned) {
    const NewLocalLegs<F> legs =
        replace_local_legs(parent, edits, two_hubs, first.trips.local, second.trips.local, trips.sharpness);
    new_a.inside = new_a.inside + local_trip_weight(legs.first, wait_a, trips.sharpness);
    new_b.inside = new_b.inside + local_trip_weight(legs.second, wait_b, trips.sharpness);
    clusters.longest_leg = lane_max(clusters.longest_leg, lane_max(first.trips.local, second.trips.local));
  }

  // The hop from a hub to itself has no weight, so the second hub plays no part in a move within one.
  const I cell = edits.second.slot * (kHopRows * parent.hop_stride()) + edits.first.slot;
  const F a_to_b = look_up(cell, [&](std::size_t k) { return parent.hop_row(0, kWeightToHub)[k]; });
  const F b_to_a = look_up(cell, [&](std::size_t k) { return parent.hop_row(0, kWeightFromHub)[k]; });
  const F weight_delta =
      hub_weight_delta(a, new_a, a_to_b, b_to_a, b.weights, new_b) +
      pick(two_hubs, hub_weight_delta(b, new_b, b_to_a, a_to_b, a.weights, new_a), F(0.0F));

  // An overflow may have made the ratio NaN, which lane_min turns into the upper bound.
  const F ratio =
      lane_max(lane_min(weight_delta * trips.per_weight + 1.0F, kMostWeightRatio), kLeastWeightRatio);
  // The weights stop growing at some point, but no trip is shorter than its longest leg.
  return lane_max(rough_log2(ratio) * trips.per_bit, clusters.longest_leg - trips.smooth);
}

}  // namespace hubfront
