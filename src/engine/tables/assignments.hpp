// The view through which all code reads what a node's hub alone decides; see rules/assignment.hpp.
#pragma once

#include <cstddef>

#include "engine/rules/assignment.hpp"
#include "engine/tables/arcs.hpp"

namespace hubfront {

/// They are stored where the arcs are, and otherwise computed.
struct Assignments {
  ArcView<Assignment<double>> stored;
  double rate;  ///< The cost for a distance of 1.
  /// The hubs that may serve node i are those of `lists` from `starts[i]` up to `starts[i + 1]`, in ascending
  /// order. A node with no such entry may have any hub.
  const int* starts;
  const int* lists;
  bool any;

  /// Whether any assignment has a cost or is barred.
  [[nodiscard]] HUBFRONT_KERNEL bool exists() const { return any; }

  [[nodiscard]] HUBFRONT_KERNEL Assignment<double> computed(int node, int hub, double distance) const {
    const int end = starts[node + 1];
    const int place = first_at_least(lists, starts[node], end, hub);
    const bool allowed = starts[node] == end || (place < end && lists[place] == hub);
    return {rate * distance, allowed ? 0.0 : 1.0};
  }
};

}  // namespace hubfront
