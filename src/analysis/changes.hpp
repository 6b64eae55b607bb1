// What must change to get from one design to another.
#pragma once

#include <vector>

#include "hubfront/design.hpp"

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

}  // namespace hubfront
