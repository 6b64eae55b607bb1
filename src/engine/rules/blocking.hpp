// The greatest share of its arrivals that a hub may turn away. Blocking grows with the load, so its limit is
// a limit on the load, which a search can follow linearly.
#pragma once

#include "engine/rules/hub_rule.hpp"
#include "engine/rules/queue.hpp"

namespace hubfront {

struct BlockingRule {
  static constexpr const char* kKey = "max_blocking";
  static constexpr HubMeasure kMeasure = HubMeasure::load;

  template <class Amount>
  HUBFRONT_KERNEL static Amount measure(const HubTotals<Amount>& hub) {
    return hub.load;
  }

  /// Finds the greatest load that is allowed by bisection.
  static Flow most(const HubRuleInput& input, const Node& node) {
    const double most_blocking = with_tolerance(input.instance.parameters.max_blocking);
    const auto allowed = [&](Flow load) { return shown(input, node, {load, 0, 0}) <= most_blocking; };
    if (allowed(input.total.load)) return kNoHubLimit;
    Flow low = 0;
    Flow high = input.total.load;
    while (high - low > 1) {
      const Flow middle = low + (high - low) / 2;
      (allowed(middle) ? low : high) = middle;
    }
    return low;
  }

  static double shown(const HubRuleInput& input, const Node& node, const HubTotals<Flow>& hub) {
    const double arrivals = static_cast<double>(hub.load) * input.arrival_rate;
    return wait_at(station_of(node.queue), arrivals).blocking;
  }
};

}  // namespace hubfront
