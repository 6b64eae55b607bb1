// A route segment sums up a run of consecutive visits. Two segments merge in constant time, so a route that
// is put together from a few known segments is scored without visiting its stops (Vidal, Crainic, Gendreau
// and Prins 2014). A whole evaluation merges in double, and the ranking of moves merges in float.
#pragma once

#include "engine/tables/view.hpp"

namespace hubfront {

template <class Real>
struct alignas(kRowAlignment<Real>) Segment {
  Real out;     ///< The flow picked up, times the rate at which it pays unit costs.
  Real in;      ///< The same for the flow delivered.
  Real length;  ///< The sum of the arcs' unit costs.
  /// The cost of the links, of carrying each pick-up to the last node, and of carrying each delivery from the
  /// first.
  Real cost;
  Real duration;  ///< The time from arriving at the first node to leaving the last.
  Real up;        ///< The longest time from leaving a stop to leaving the last node.
  Real down;      ///< The longest time from arriving at the first node to arriving at a stop.
  Real links;     ///< The part of `cost` that is for the links.
};

/// One stop. Its zeros are negative because a compiler may drop the addition of -0, but not of +0.
template <class Real>
HUBFRONT_KERNEL Segment<Real> stop_segment(const Real& out, const Real& in, const Real& stop_time) {
  const Real zero = -0.0F;
  return {out, in, zero, zero, stop_time, zero, zero, zero};
}

/// The hub at either end of a tour. It is no stop, so it has no flow and no trip starts or ends at it.
template <class Real>
HUBFRONT_KERNEL Segment<Real> hub_segment() {
  const auto zero = static_cast<Real>(-0.0);
  Segment<Real> hub = stop_segment(zero, zero, zero);
  hub.up = hub.down = static_cast<Real>(kNoTrip);
  return hub;
}

/// Segment `a`, then the arc from its last node to the first of `b`, then `b`.
template <class Real, class AnyArc>
HUBFRONT_KERNEL Segment<Real> merge(const Segment<Real>& a, const AnyArc& arc, const Segment<Real>& b) {
  const Real length_to_b = a.length + arc.unit_cost;
  const Real time_to_b = a.duration + arc.time;
  return {a.out + b.out,
          a.in + b.in,
          length_to_b + b.length,
          a.cost + (b.cost + arc.link_cost + a.out * (arc.unit_cost + b.length) + b.in * length_to_b),
          time_to_b + b.duration,
          lane_max(a.up + arc.time + b.duration, b.up),
          lane_max(a.down, time_to_b + b.down),
          a.links + (b.links + arc.link_cost)};
}

/// The segment as it looks when time runs backwards: every arc points the other way, and pick-ups and
/// deliveries change places. The mirror of merge(a, arc, b) is merge(mirror of b, arc, mirror of a).
template <class Real>
HUBFRONT_KERNEL Segment<Real> mirror_if(const MaskOf<Real>& mirrored, const Segment<Real>& s) {
  return {pick(mirrored, s.in, s.out),  pick(mirrored, s.out, s.in),  s.length, s.cost, s.duration,
          pick(mirrored, s.down, s.up), pick(mirrored, s.up, s.down), s.links};
}

template <class Real>
HUBFRONT_KERNEL Segment<Real> pick(const MaskOf<Real>& condition, const Segment<Real>& yes,
                                   const Segment<Real>& no) {
  return {pick(condition, yes.out, no.out),           pick(condition, yes.in, no.in),
          pick(condition, yes.length, no.length),     pick(condition, yes.cost, no.cost),
          pick(condition, yes.duration, no.duration), pick(condition, yes.up, no.up),
          pick(condition, yes.down, no.down),         pick(condition, yes.links, no.links)};
}

/// The stops from the last of `shorter`, which is `stop`, to the last of `longer`. Both segments must begin
/// at one node, and `longer` must continue `shorter`. The result is a difference, so it has few right digits
/// if `shorter` is much the larger part.
template <class Real>
HUBFRONT_KERNEL Segment<Real> difference(const Segment<Real>& longer, const Segment<Real>& shorter,
                                         const Segment<Real>& stop) {
  const Real length = longer.length - shorter.length;
  const Real up = longer.duration - shorter.duration;
  const Real out_before = shorter.out - stop.out;
  const Real in_after = longer.in - shorter.in;
  return {longer.out - out_before,
          in_after + stop.in,
          length,
          longer.cost - shorter.cost - out_before * length - in_after * shorter.length,
          up + stop.duration,
          up,
          longer.down - shorter.down,
          longer.links - shorter.links};
}

}  // namespace hubfront
