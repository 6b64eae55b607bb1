// How busy the queues are, as far as that can be told without a design.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/tables/problem.hpp"

namespace hubfront {

/// A candidate's queue, if it takes an even share of all arrivals. A load is arrivals over what it can serve.
struct QueueLoad {
  int node;
  int servers;
  double can_serve;  ///< Servers times service rate.
  double own_load;   ///< With the node's own flow alone.
  double load;
  double blocking;
};

/// The arrivals at each of this many hubs, if they share all evenly.
double even_arrivals(const Problem& problem, int hubs);

/// For the candidates that have a queue, in their order. Where hubs have sizes, it is the queue that takes
/// most load.
std::vector<QueueLoad> queue_loads(const Instance& instance, const Problem& problem, int hubs);

/// A warning, if even the largest queue is swamped or even the smallest is idle.
std::optional<std::string> time_unit_warning(const Instance& instance, const Problem& problem);

}  // namespace hubfront
