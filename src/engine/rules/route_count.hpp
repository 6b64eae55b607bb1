// The most tours and direct links that a hub may have together.
#pragma once

#include "engine/rules/hub_rule.hpp"

namespace hubfront {

struct RouteCountRule {
  static constexpr const char* kKey = "max_routes";
  static constexpr HubMeasure kMeasure = HubMeasure::routes;

  template <class Amount>
  HUBFRONT_KERNEL static Amount measure(const HubTotals<Amount>& hub) {
    return hub.routes;
  }

  static Flow most(const HubRuleInput& /*input*/, const Node& node) {
    return node.max_routes ? *node.max_routes : kNoHubLimit;
  }

  static double shown(const HubRuleInput& /*input*/, const Node& /*node*/, const HubTotals<Flow>& hub) {
    return static_cast<double>(hub.routes);
  }
};

}  // namespace hubfront
