// The capacity of a hub. `capacity_counts` says which flow fills it: what the hub collects, what it delivers,
// both added up, or each of the two by itself. The last case takes two rules, one for each direction.
#pragma once

#include <algorithm>

#include "engine/rules/hub_rule.hpp"
#include "model/rules.hpp"

namespace hubfront {

struct HubCapacityRule {
  static constexpr const char* kKey = "capacity";
  static constexpr HubMeasure kMeasure = HubMeasure::flow;

  template <class Amount>
  HUBFRONT_KERNEL static Amount measure(const HubTotals<Amount>& hub) {
    return hub.handled;
  }

  static Flow most(const HubRuleInput& input, const Node& node) {
    return limit_on(measure(input.total), input, node);
  }

  /// A capacity that holds `all` of the flow that counts against it is no limit.
  static Flow limit_on(Flow all, const HubRuleInput& input, const Node& node) {
    const double capacity = with_tolerance(node.capacity) / input.flow_unit;
    return capacity < static_cast<double>(all) ? static_cast<Flow>(capacity) : kNoHubLimit;
  }

  static double shown(const HubRuleInput& input, const Node& /*node*/, const HubTotals<Flow>& hub) {
    return handled_flow(counts_each(input.instance), input.flow_unit, hub);
  }

  static bool counts_each(const Instance& instance) {
    return capacity_counts_of(instance.parameters) == CapacityCounts::each;
  }
  /// The flow that a hub sets against its capacity, in the instance's own unit.
  static double handled_flow(bool each_direction, double flow_unit, const HubTotals<Flow>& hub) {
    return flow_unit *
           static_cast<double>(each_direction ? std::max(hub.handled, hub.load - hub.handled) : hub.handled);
  }
};

/// Where each direction counts by itself, HubCapacityRule limits what is collected, and this what is
/// delivered.
struct DeliveryCapacityRule : HubCapacityRule {
  template <class Amount>
  HUBFRONT_KERNEL static Amount measure(const HubTotals<Amount>& hub) {
    return hub.load - hub.handled;
  }

  static Flow most(const HubRuleInput& input, const Node& node) {
    return counts_each(input.instance) ? limit_on(measure(input.total), input, node) : kNoHubLimit;
  }
};

}  // namespace hubfront
