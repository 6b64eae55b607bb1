// What must change to get from one design to another.
#pragma once

#include <vector>

#include "hubfront/design.hpp"
#include "hubfront/instance.hpp"

namespace hubfront {

struct Transfer {
  int node;
  int from;  ///< The node of its old hub, which is its own if it was one.
  int to;
};

/// A hub that stays, with the indices of its old and its new size.
struct Resize {
  int hub;
  int from;
  int to;
};

struct Changes {
  std::vector<int> opened;
  std::vector<int> closed;
  std::vector<Resize> resized;
  std::vector<Transfer>
      transfers;  ///< Ordered by the old hub and then the new. A site that is left out has none.
};

Changes changes_between(const Design& before, const Design& after, std::size_t nodes);

/// The nodes of a design's hubs, in its order.
std::vector<int> hubs_of(const Design& design);

/// What is paid once to open and close the hubs by which two designs differ.
double one_off_cost(const Instance& instance, const Design& before, const Design& after);

/// An instance in which each design also pays its one-off cost from today, spread over a horizon. A hub of
/// today's network costs less by what closing it would, and so perhaps less than nothing. `base_cost` makes
/// up for that: it is the cost of closing all of them.
struct PricedChanges {
  PricedChanges(Instance given, const Design& today, double horizon);

  Instance instance;
  double base_cost = 0;
};

}  // namespace hubfront
