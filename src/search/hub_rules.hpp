// Which nodes a search may, and must, make hubs.
#pragma once

#include <vector>

#include "kernels/problem.hpp"

namespace hubfront {

struct HubRules {
  /// `open` and `closed` are valid indices, and leave enough candidates.
  HubRules(const Problem& problem, const std::vector<int>& open, const std::vector<int>& closed);

  std::vector<int> forced;
  /// Candidates that are neither forced nor closed. One that its own flow overloads is left out, if enough
  /// remain.
  std::vector<int> optional;
  std::vector<bool> is_forced;
  std::vector<bool> is_optional;
};

/// The most load that these hubs can take within the blocking limit, as a share of the total load.
double capacity_share(const Problem& problem, const std::vector<int>& hubs);

/// The hubs that can take the most load.
std::vector<int> roomiest_hubs(const Problem& problem, const HubRules& rules);

}  // namespace hubfront
