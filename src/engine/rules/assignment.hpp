// What follows from a node's hub alone, whatever its route: `assignment_cost`, and whether `served_by` allows
// that hub.
#pragma once

#include "engine/rules/limit.hpp"

namespace hubfront {

/// Each stop at a hub that may not serve it, and each missing arc of a route, adds this to the route's
/// violation.
inline constexpr int kViolationPerFault = kWholeViolation / 8;
inline constexpr float kRoughViolationPerFault = 1.0F * kViolationPerFault / kWholeViolation;

/// `Real` is double for exact scores, and float for ranking moves. The assignments of several stops add up.
template <class Real>
struct Assignment {
  Real cost;
  Real barred;  ///< 1 if the hub may not serve the node, and otherwise 0.
};

}  // namespace hubfront
