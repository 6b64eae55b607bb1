// Which nodes a search may, and must, make hubs.
#pragma once

#include <vector>

#include "engine/sowing/sowing.hpp"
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

  /// The hubs of today's network, where the changes from it are limited. Otherwise no node is one.
  std::vector<bool> is_current;
  ChangeLimits changes;

  [[nodiscard]] bool allows(int node) const { return is_forced[node] || is_optional[node]; }
  [[nodiscard]] bool limits_changes() const {
    return changes.most_new < static_cast<int>(is_current.size()) || changes.least_current > 0;
  }
  /// Whether any set of hubs is allowed. Only the narrower rules below can lack one.
  [[nodiscard]] bool has_sets() const { return least <= most; }
  /// Whether a set of hubs keeps all these rules.
  [[nodiscard]] bool admits(const std::vector<int>& hubs) const;
  /// By how many hubs a set is over the limits on changes.
  [[nodiscard]] int excess_changes(const std::vector<int>& hubs) const;
  /// A set that keeps all other rules, with as few of its hubs replaced as the limits on changes need. Those
  /// at its end go first.
  [[nodiscard]] std::vector<int> within_change_limits(std::vector<int> hubs) const;

  /// The same rules, where at most so many hubs open and at most so many of today's close.
  [[nodiscard]] AllowedHubs with_changes(const std::vector<int>& today, int most_changes) const;
  /// The same rules for sets that have these hubs, and so many in all.
  [[nodiscard]] AllowedHubs with_forced(const std::vector<int>& hubs, int count) const;
  /// The same rules, where this node is no hub.
  [[nodiscard]] AllowedHubs without(int node) const;

 private:
  /// Brings the lists and the numbers of hubs into line with the flags and the limits on changes.
  void narrow();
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
