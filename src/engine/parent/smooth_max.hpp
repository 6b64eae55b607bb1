// The log-sum-exp of the trip times, a smooth maximum that a walk follows in place of the longest trip.
//
// Most moves leave the longest trip as it is, so it gives a search no direction. The smooth maximum is
// log2(sum of 2 ^ (sharpness * time)) / sharpness over the longest trips between all pairs of routes, and it
// responds to every trip that is nearly the longest. Call 2 ^ (sharpness * time) the weight of a time. A trip
// has three legs (up to a hub, the hop, and down), and its weight is the product of theirs.
#pragma once

#include "engine/portable/rough_math.hpp"
#include "engine/score/access.hpp"

namespace hubfront {

/// The most that sharpness times the longest trip may be when the sharpness is set.
inline constexpr float kMostSharpness = 120;
/// Each leg's weight is divided by 2 to this power, which centres the weights in the range of a float.
inline constexpr float kLegShift = kMostSharpness / 3;
inline constexpr float kWeightOfNoTime = 0x1p-40F;

template <class F>
HUBFRONT_KERNEL F leg_weight(const F& time, float sharpness) {
  return rough_exp2(time * sharpness - kLegShift);
}

/// A sum that keeps its largest term apart. Weights differ by many powers of two, and subtracting the largest
/// from a plain sum would leave only rounding error.
template <class F>
struct PeakSum {
  F largest;
  F rest;

  [[nodiscard]] HUBFRONT_KERNEL F total() const { return largest + rest; }

  HUBFRONT_KERNEL void add(const F& term) {
    rest = rest + lane_min(term, largest);
    largest = lane_max(term, largest);
  }
  /// The sum without one term, which must have been added before.
  [[nodiscard]] HUBFRONT_KERNEL PeakSum without(const F& term) const {
    const F from_largest = pick(term == largest, term, F(0.0F));
    return {largest - from_largest, lane_max(rest - (term - from_largest), 0.0F)};
  }
};

/// The weights of a route's longest way up, its longest way down, and the two together if it is a tour.
template <class F>
struct AccessWeights {
  F up;
  F down;
  F within;
};

template <class F>
HUBFRONT_KERNEL AccessWeights<F> access_weights(const F& up, const F& down, const MaskOf<F>& is_tour,
                                                float sharpness) {
  const F up_weight = leg_weight(up, sharpness);
  const F down_weight = leg_weight(down, sharpness);
  return {up_weight, down_weight, pick(is_tour, up_weight * down_weight, F(0.0F))};
}

/// The same for a route that was timed stop by stop.
template <class F>
HUBFRONT_KERNEL AccessWeights<F> access_weights(const AccessTimes<F>& access, float sharpness) {
  return {leg_weight(access.up, sharpness), leg_weight(access.down, sharpness),
          rough_exp2(access.within * sharpness - 2 * kLegShift)};
}

/// The sums of the access weights of all routes at one hub, the hub itself among them.
template <class F>
struct ClusterWeights {
  PeakSum<F> up;
  PeakSum<F> down;
  F within;  ///< The weight of the trips between two nodes of the hub.

  HUBFRONT_KERNEL void add(const AccessWeights<F>& route) {
    within = within + trips_with(route);
    up.add(route.up);
    down.add(route.down);
  }
  HUBFRONT_KERNEL void remove(const AccessWeights<F>& route) {
    up = up.without(route.up);
    down = down.without(route.down);
    within = lane_max(within - trips_with(route), 0.0F);
  }
  /// The weight of the trips within a route that is not in the sums, and between it and those that are.
  [[nodiscard]] HUBFRONT_KERNEL F trips_with(const AccessWeights<F>& route) const {
    return route.up * down.total() + route.down * up.total() + route.within;
  }
};

template <class F>
HUBFRONT_KERNEL ClusterWeights<F> pick(const MaskOf<F>& condition, const ClusterWeights<F>& yes,
                                       const ClusterWeights<F>& no) {
  return {{pick(condition, yes.up.largest, no.up.largest), pick(condition, yes.up.rest, no.up.rest)},
          {pick(condition, yes.down.largest, no.down.largest), pick(condition, yes.down.rest, no.down.rest)},
          pick(condition, yes.within, no.within)};
}

/// The weights of a hub's legs with the wait at the hub included.
template <class F>
struct HubWeights {
  F leave;   ///< The weight of the first legs of the trips to other hubs.
  F arrive;  ///< The weight of the last legs of the trips from other hubs.
  F inside;  ///< The weight of the trips within the hub. They wait twice, and their hop takes no time.
};

/// The legs weigh at least `least`. Where the hub itself is an end of trips, that makes up for the rounding
/// which may have lost its weight beside some that have left.
template <class F>
HUBFRONT_KERNEL HubWeights<F> hub_weights(const ClusterWeights<F>& cluster, const F& wait, float sharpness,
                                          float least) {
  const F factor = rough_exp2(wait * sharpness);
  return {lane_max(cluster.up.total(), least) * factor, lane_max(cluster.down.total(), least) * factor,
          cluster.within * kWeightOfNoTime * factor * factor};
}

/// The weight of the local trips at a hub, given that of their one leg.
template <class F>
HUBFRONT_KERNEL F local_trip_weight(const PeakSum<F>& legs, const F& wait, float sharpness) {
  return legs.total() * (kWeightOfNoTime * kWeightOfNoTime) * rough_exp2(wait * sharpness);
}

}  // namespace hubfront
