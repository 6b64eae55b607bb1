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

/// The most that these hubs can take together under one rule of a hub, as a share of what all nodes bring.
/// The rule is an index into HubRules, and must limit flow.
double capacity_share(const Problem& problem, const std::vector<int>& hubs, int rule);
/// The same for the rule on flow under which they can take least.
double capacity_share(const Problem& problem, const std::vector<int>& hubs);

/// The greatest allowed number of hubs, chosen to take the most under one rule.
std::vector<int> roomiest_hubs(const Problem& problem, const AllowedHubs& allowed, int rule);

/// The indices of the rules of a hub that limit flow.
std::vector<int> rules_on_flow();

}  // namespace hubfront
