// The list of the rules of a hub, and their violation. The exact score, the ranking of moves, the host's
// changes to designs and the exact method all judge a hub by these functions.
#pragma once

#include <algorithm>

#include "engine/portable/type_list.hpp"
#include "engine/rules/blocking.hpp"
#include "engine/rules/hub_capacity.hpp"
#include "engine/rules/route_count.hpp"

namespace hubfront {

/// A new rule of a hub is added here.
using HubRules = TypeList<BlockingRule, HubCapacityRule, DeliveryCapacityRule, RouteCountRule>;

/// A number for each of those rules.
struct HubAmounts {
  Flow by_rule[HubRules::kCount];

  template <class Rule>
  [[nodiscard]] HUBFRONT_KERNEL Flow of() const {
    return by_rule[HubRules::index_of<Rule>()];
  }
};

/// What each rule measures at a hub with these totals.
HUBFRONT_KERNEL HubAmounts amounts_of(const HubTotals<Flow>& hub) {
  HubAmounts amounts{};
  HubRules::for_each([&](auto rule, int index) { amounts.by_rule[index] = decltype(rule)::measure(hub); });
  return amounts;
}

/// The limits of a node as a hub. A rule that sets none has the most that any hub could come to.
inline HubAmounts read_hub_limits(const HubRuleInput& input, const Node& node) {
  return HubRules::collect<HubAmounts>([&](auto rule) {
    return std::min(decltype(rule)::measure(input.total), decltype(rule)::most(input, node));
  });
}

/// Which of the rules can bind at some node of a problem.
struct BindingHubRules {
  bool by_rule[HubRules::kCount];

  template <class Rule>
  [[nodiscard]] HUBFRONT_KERNEL bool has() const {
    return by_rule[HubRules::index_of<Rule>()];
  }
  /// Whether any of them limits this kind of number.
  [[nodiscard]] HUBFRONT_KERNEL bool limit(HubMeasure measure) const {
    bool found = false;
    HubRules::for_each([&](auto rule, int index) {
      found = found || (decltype(rule)::kMeasure == measure && by_rule[index]);
    });
    return found;
  }
};

/// Each route above a limit adds this to the violation. It is much more than a move can gain.
inline constexpr int kViolationPerRoute = kWholeViolation / 8;

/// How far hubs are above their limits.
struct HubExcess {
  std::uint64_t flow;  ///< Two rules may count the same flow, so this takes one bit more than a Flow does.
  std::int64_t routes;

  [[nodiscard]] HUBFRONT_KERNEL bool any() const { return flow > 0 || routes > 0; }
};

HUBFRONT_KERNEL HubExcess excess_of(const HubAmounts& limits, const HubTotals<Flow>& hub) {
  HubExcess excess{0, 0};
  HubRules::for_each([&](auto rule, int index) {
    using Rule = decltype(rule);
    const Flow above = Rule::measure(hub) - limits.by_rule[index];
    if (above <= 0) return;
    if constexpr (Rule::kMeasure == HubMeasure::routes) {
      excess.routes += above;
    } else {
      excess.flow += static_cast<std::uint64_t>(above);
    }
  });
  return excess;
}

}  // namespace hubfront
