// The M/M/c/K queue for any lane type V; see queue.hpp.

/// The weight of all states with a free server, relative to the state in which every server is busy. It may
/// reach infinity, which rightly means that nobody waits.
///
/// The weights have the shape of a Poisson distribution, so states more than ten standard deviations below
/// its peak add nothing to a double. The sum therefore takes O(sqrt(c)) steps.
template <class V>
HUBFRONT_KERNEL V idle_weight(V servers, V offered, V per_offered) {
  const V one(1.0);
  const V peak = lane_min(servers, offered);
  V busy = one;
  if (any_lane(V(128.0) < peak)) {  // A lower peak starts at one anyway, and needs no square root.
    busy = lane_max(lane_floor(peak - V(10.0) * lane_sqrt(peak) - V(50.0)), one);
  }
  V idle(0.0);
  for (V last = servers; any_lane(busy <= last); busy = busy + one) {
    idle = choose(busy <= last, (idle + one) * (busy * per_offered), idle);
    last = choose(idle < V(kInfinity), last, V(0.0));
  }
  return idle;
}

/// The mean time at a station and the share of arrivals that it blocks.
///
/// Weights are taken relative to state c, or to state K above full load, so that none overflows to any
/// effect. The geometric tail is summed by doubling: O(log K) steps, with no singular point at full load.
/// The loops run as long as some lane needs them, and a lane's result does not depend on the other lanes.
template <class V>
HUBFRONT_KERNEL Waiting<V> wait_at(const Station<V>& station, V arrivals) {
  const V zero(0.0);
  const V one(1.0);
  const V offered = arrivals * station.service_time;
  const V per_offered = one / offered;
  const V servers = lane_max(station.servers, one);
  const V per_server = one / servers;
  const V idle = idle_weight(servers, offered, per_offered);

  const auto overloaded = servers < offered;
  const V ratio = choose(overloaded, servers * per_offered, offered * per_server);
  V terms = zero;
  V power = one;    // ratio ^ terms
  V sum = zero;     // Sum of ratio ^ i over i < terms.
  V moment = zero;  // Sum of i * ratio ^ i.
  V left = station.room;
  int bits = 0;
  while (any_lane(V(static_cast<double>(1 << bits)) <= left)) ++bits;
  for (int bit = bits - 1; bit >= 0; --bit) {
    moment = moment + power * (moment + terms * sum);
    sum = sum + power * sum;
    power = power * power;
    terms = terms + terms;
    const V step(static_cast<double>(1 << bit));
    const auto odd = step <= left;
    const V added = choose(odd, power, zero);
    moment = moment + terms * added;
    sum = sum + added;
    power = power * choose(odd, ratio, one);
    terms = terms + choose(odd, one, zero);
    left = left - choose(odd, step, zero);
  }

  const V admitted = choose(overloaded, idle * power + ratio * sum, idle + sum);
  const V ahead = choose(overloaded, ratio * (terms * sum - moment), moment + sum);
  const V full = choose(overloaded, one, power);
  const auto present = zero < station.servers;
  return {choose(present, (ahead * per_server / admitted + one) * station.service_time, zero),
          choose(present, full / (admitted + full), zero)};
}
