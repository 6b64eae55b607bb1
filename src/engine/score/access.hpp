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

}  // namespace hubfront
