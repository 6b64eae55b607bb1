// The longest trip after a change to two hubs, and its smooth stand-in, for any lane type V; see lanes.hpp.
//
// The stand-in is log2 of the sum of 2 ^ (sharpness * time) over the longest trips between all pairs of
// routes, divided by the sharpness. Unlike the maximum it responds to every trip that is nearly the longest.

template <class V>
HUBFRONT_KERNEL HubTimes<V> hub_times(const Fan<V>& fan, V wait, V sharpness) {
  const V inside = fan.access.within + (wait + wait);
  const V soft_wait = rough_exp2(sharpness * wait);
  const V half_inside = rough_exp2(sharpness * V(0.5) * inside);
  return {{fan.access.up + wait, fan.soft_up * soft_wait},
          {fan.access.down + wait, fan.soft_down * soft_wait},
          {inside, half_inside * half_inside}};
}

/// The times of the two hubs of a change. Where they are one hub, `first` is the valid one.
template <class V>
struct ChangedHubs {
  V first_slot;
  V second_slot;
  HubTimes<V> first;
  HubTimes<V> second;

  /// One part of the times of hub `slot`: changed, or else as in the parent.
  HUBFRONT_KERNEL Span<V> pick(int slot, const Span<V>& of_first, const Span<V>& of_second,
                               const Span<double>& before) const {
    const auto is_first = first_slot == V(static_cast<double>(slot));
    const auto is_second = second_slot == V(static_cast<double>(slot));
    return {choose(is_first, of_first.hard, choose(is_second, of_second.hard, V(before.hard))),
            choose(is_first, of_first.soft, choose(is_second, of_second.soft, V(before.soft)))};
  }
  HUBFRONT_KERNEL Span<V> leave(int slot, const HubTimes<double>* before) const {
    return pick(slot, first.leave, second.leave, before[slot].leave);
  }
};

template <class V>
HUBFRONT_KERNEL ChangedHubs<V> changed_hubs(const Change<V>& change, V sharpness) {
  const HubChange<V>& a = change.first;
  const HubChange<V>& b = change.second;
  const V soft_up = rough_exp2(sharpness * b.route_up);
  const V soft_down = rough_exp2(sharpness * b.route_down);
  const auto same = a.slot == b.slot;
  const Fan<V> first{
      a.fan.access, a.fan.soft_up + rough_exp2(sharpness * a.route_up) + choose(same, soft_up, V(0.0)),
      a.fan.soft_down + rough_exp2(sharpness * a.route_down) + choose(same, soft_down, V(0.0))};
  const Fan<V> second{b.fan.access, b.fan.soft_up + soft_up, b.fan.soft_down + soft_down};
  return {a.slot, b.slot, hub_times(first, wait_at(a.station, a.arrivals).time, sharpness),
          hub_times(second, wait_at(b.station, b.arrivals).time, sharpness)};
}

/// `leave(k)` is changed.leave(k, before), which a caller with room for it computes once. `hops[l * p + k]`
/// is the hop from hub k to hub l.
template <class V, class Leave>
HUBFRONT_KERNEL Span<V> longest_trip(int hubs, const ChangedHubs<V>& changed, const HubTimes<double>* before,
                                     const Span<double>* hops, const Leave& leave, double sharpness) {
  V hard(kNoTrip);
  V soft(0.0);
  for (int l = 0; l < hubs; ++l) {
    V latest(kNoTrip);
    V weight(0.0);
    for (int k = 0; k < hubs; ++k) {
      const Span<V>& from = leave(k);
      latest = lane_max(latest, from.hard + V(hops[l * hubs + k].hard));
      weight = weight + from.soft * V(hops[l * hubs + k].soft);
    }
    const Span<V> arrive = changed.pick(l, changed.first.arrive, changed.second.arrive, before[l].arrive);
    const Span<V> inside = changed.pick(l, changed.first.inside, changed.second.inside, before[l].inside);
    hard = lane_max(hard, lane_max(latest + arrive.hard, inside.hard));
    soft = soft + (weight * arrive.soft + inside.soft);
  }
  return {hard, lane_max(hard, rough_log2(soft) * V(1 / sharpness))};
}

/// What a design with this time and stand-in adds to the value that a walk lowers.
template <class V>
HUBFRONT_KERNEL V time_value(const Aim& aim, const Span<V>& time) {
  const V blended = time.hard + V(aim.softness) * (time.soft - time.hard);
  return V(aim.time_weight) * blended + V(aim.late_weight) * lane_max(blended - V(aim.deadline), V(0.0));
}

/// How much a change raises the value, less a random allowance. The walk may take it if this is negative.
template <class V>
HUBFRONT_KERNEL V noisy_rise(const Aim& aim, const Change<V>& change, const Span<V>& time,
                             double value_before) {
  const V rise = V(aim.cost_weight) * change.cost_rise + V(aim.violation_weight) * change.violation +
                 (time_value(aim, time) - V(value_before));
  return rise + V(aim.temperature) * rough_log2(change.chance);
}
