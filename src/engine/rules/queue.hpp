// The M/M/c/K queue of queue.inc for one lane, which is what a GPU thread and the host use.
//
// The CPU back end includes queue.inc again for each of its instruction sets, and then solves a vector of
// queues at once (see cpu/pack.inc).
#pragma once

#include <optional>

#include "engine/portable/lanes.hpp"
#include "hubfront/instance.hpp"

namespace hubfront {

/// An M/M/c/K queue; `servers` is 0 where there is none.
template <class V>
struct Station {
  V service_time;
  V servers;
  V room;  ///< K - c
};

inline Station<double> station_of(const std::optional<Queue>& queue) {
  if (!queue) return {1, 0, 0};
  return {1 / queue->service_rate, static_cast<double>(queue->servers),
          static_cast<double>(queue->capacity - queue->servers)};
}

/// The mean time that an arrival spends at a queue, and the share of the arrivals that is turned away.
template <class V>
struct Waiting {
  V time;
  V blocking;
};

HUBFRONT_KERNEL double choose(bool condition, double yes, double no) { return condition ? yes : no; }
HUBFRONT_KERNEL double lane_sqrt(double x) { return sqrt(x); }
HUBFRONT_KERNEL double lane_floor(double x) { return floor(x); }

// A namespace of their own keeps argument-dependent lookup from offering these for vectors.
namespace one_lane {
#include "engine/rules/queue.inc"
}  // namespace one_lane
using namespace one_lane;

}  // namespace hubfront
