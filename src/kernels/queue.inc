// The M/M/c/K queue for any lane type V; see lanes.hpp.

/// Weights are taken relative to state c, or to state K above full load, so that none overflows to any
/// effect. The geometric tail is summed by doubling: O(log K) steps, with no singular point at full load.
template <class V>
HUBFRONT_KERNEL Waiting<V> wait_at(const Station<V>& station, V arrivals, StationBounds bounds) {
  const V zero(0.0);
  const V one(1.0);
  const V offered = arrivals * station.service_time;
  const V per_offered = one / offered;
  const V servers = lane_max(station.servers, one);
  const V per_server = one / servers;

  V idle = zero;  // The states with a free server. It may reach infinity, which rightly means no wait.
  for (int m = 1; m <= bounds.servers; ++m) {
    const V busy(static_cast<double>(m));
    idle = choose(busy <= servers, (idle + one) * (busy * per_offered), idle);
  }

  const auto overloaded = servers < offered;
  const V ratio = choose(overloaded, servers * per_offered, offered * per_server);
  V terms = zero;
  V power = one;    // ratio ^ terms
  V sum = zero;     // Sum of ratio ^ i over i < terms.
  V moment = zero;  // Sum of i * ratio ^ i.
  V left = station.room;
  for (int bit = bounds.room_bits - 1; bit >= 0; --bit) {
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
