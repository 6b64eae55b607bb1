// The parts of a trip that lie between a node and its hub.
#pragma once

#include "engine/tables/view.hpp"

namespace hubfront {

/// The longest times within a set of nodes that share a hub. None includes the wait at the hub.
template <class Real>
struct AccessTimes {
  Real up;      ///< The longest time from a node to the hub.
  Real down;    ///< The longest time from the hub to a node.
  Real within;  ///< The longest time from one node to another, by way of the hub.
};

/// The access times of no node at all.
template <class Real>
HUBFRONT_KERNEL AccessTimes<Real> no_access() {
  const auto none = static_cast<Real>(kNoTrip);
  return {none, none, none};
}

/// The access times of one node that is `up` from its hub and `down` back. The hub itself has 0 and 0.
template <class Real>
HUBFRONT_KERNEL AccessTimes<Real> node_access(Real up, Real down) {
  return {up, down, static_cast<Real>(kNoTrip)};
}

/// The access times of a tour. Its first stop has the longest way up and its last stop the longest way down,
/// so the longest trip within it joins those two.
template <class Real>
HUBFRONT_KERNEL AccessTimes<Real> tour_access(Real up, Real down) {
  return {up, down, up + down};
}

/// The access times of two disjoint sets together. The result is exact in any order of joining.
template <class Real>
HUBFRONT_KERNEL AccessTimes<Real> join(const AccessTimes<Real>& a, const AccessTimes<Real>& b) {
  return {lane_max(a.up, b.up), lane_max(a.down, b.down),
          lane_max(lane_max(a.within, b.within), lane_max(a.up + b.down, b.up + a.down))};
}

/// The longest times of the trips that count, within a set of nodes that share a hub.
template <class Real>
struct TripTimes {
  AccessTimes<Real> access;
  Real local;  ///< The longest local trip, without the wait at the hub.
};

/// Those of one node that is `up` from its hub and `down` back.
template <class Real, class Ends>
HUBFRONT_KERNEL TripTimes<Real> node_trips(const Real& up, const Real& down, const Ends& ends) {
  return {node_access<Real>(up + ends.origin, down + ends.destination),
          lane_max(up + ends.collection, down + ends.delivery)};
}

template <class Real>
HUBFRONT_KERNEL TripTimes<Real> join(const TripTimes<Real>& a, const TripTimes<Real>& b) {
  return {join(a.access, b.access), lane_max(a.local, b.local)};
}

/// Works out the TripTimes of a route stop by stop, where its trips are not plain. It only ever adds times,
/// so a prohibitive arc costs the other trips no digits.
template <class Real>
class TripScan {
 public:
  /// The vehicle drives for this long, or stands at a stop. That delays all that it has picked up.
  HUBFRONT_KERNEL void pass(const Real& time) {
    clock_ = clock_ + time;
    access_.up = access_.up + time;
    access_.within = access_.within + time;
    collection_ = collection_ + time;
  }

  /// The vehicle drives to a stop, and stands there.
  template <class Ends>
  HUBFRONT_KERNEL void visit(const Real& drive, const Real& stop_time, const Ends& ends) {
    const Real arrival = clock_ + drive;
    pass(drive + stop_time);
    add(Real(0.0F), arrival, ends);
  }

  /// Takes in a stop whose times are known, as they are where it is timed like a direct link.
  template <class Ends>
  HUBFRONT_KERNEL void add(const Real& up, const Real& down, const Ends& ends) {
    access_ = join(access_, node_access<Real>(up + ends.origin, down + ends.destination));
    collection_ = lane_max(collection_, up + ends.collection);
    delivery_ = lane_max(delivery_, down + ends.delivery);
  }

  [[nodiscard]] HUBFRONT_KERNEL TripTimes<Real> times() const {
    return {access_, lane_max(collection_, delivery_)};
  }

 private:
  Real clock_ = 0.0F;  ///< The time since the vehicle left its hub.
  AccessTimes<Real> access_ = no_access<Real>();
  Real collection_ = static_cast<float>(kNoTrip);
  Real delivery_ = static_cast<float>(kNoTrip);
};

}  // namespace hubfront
