// The M/M/c/K queue of queue.inc for one lane, which is what a GPU thread and the host use.
//
// The CPU back end includes queue.inc again for each of its instruction sets, and then solves a vector of
// queues at once (see cpu/pack.inc).
#pragma once

#include "engine/tables/view.hpp"

namespace hubfront {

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
