// Which nodes a search may, and must, make hubs.
#pragma once

#include <vector>

#include "engine/tables/problem.hpp"

namespace hubfront {

struct AllowedHubs {
  /// `open` and `closed` are valid indices, and leave enough candidates.
  AllowedHubs(const Problem& problem, const std::vector<int>& open, const std::vector<int>& closed);

  std::vector<int> forced;
  /// Candidates that are neither forced nor closed. One that its own flow overloads is left out, if enough
  /// remain.
  std::vector<int> optional;
  std::vector<bool> is_forced;
  std::vector<bool> is_optional;
  /// The numbers of hubs that both the problem and these lists allow.
  int least;
  int most;

  [[nodiscard]] bool allows(int node) const { return is_forced[node] || is_optional[node]; }
};

/// One of the two kinds of flow that a hub has a limit on.
using LimitKind = Flow Throughput::*;

/// The most flow of one kind that these hubs can take, as a share of the total.
double capacity_share(const Problem& problem, const std::vector<int>& hubs, LimitKind kind);
/// The same for the kind of which they can take less.
double capacity_share(const Problem& problem, const std::vector<int>& hubs);

/// The greatest allowed number of hubs, chosen to take the most flow of one kind.
std::vector<int> roomiest_hubs(const Problem& problem, const AllowedHubs& allowed, LimitKind kind);

}  // namespace hubfront
