// Scores a move against a parent by walking only the two routes that it touches.
//
// Time and violation come out as the very bits of a whole evaluation. Cost is the parent's plus a difference,
// so it is right to rounding, relative to the larger of the two designs; a committed move is summed afresh.
#pragma once

#include "kernels/move.hpp"

namespace hubfront {

struct Migration {
  double cost_rise;  ///< Of the flow between hubs.
  Flow load;         ///< That goes from the first hub to the second.
};

/// Prices each migrant as if it moved alone, then corrects for the flow among the migrants.
HUBFRONT_KERNEL Migration migrate(const ProblemView& problem, const Parent& parent, const Splice& splice) {
  const int p = problem.hubs;
  const HopCost* from = parent.hop_costs + splice.first.slot * p;
  const HopCost* to = parent.hop_costs + splice.second.slot * p;
  const Migrants migrants(parent, splice);
  double rise = 0;
  Flow load = 0;
  Flow among = 0;
  for (int m = 0; m < migrants.count; ++m) {
    const int node = migrants.node(m);
    double outbound = 0;
    double inbound = 0;
    for (int l = 0; l < p; ++l) {
      const FlowPair flows = parent.exchange[l * problem.nodes + node];
      outbound += static_cast<double>(flows.out) * (to[l].back_unit_cost - from[l].back_unit_cost);
      inbound += static_cast<double>(flows.in) * (to[l].unit_cost - from[l].unit_cost);
    }
    const Flow sign = migrants.sign(m);
    rise += static_cast<double>(sign) * (outbound + inbound);
    load += sign * problem.sites[node].load;
    const FlowPair* pairs = problem.flow_pairs + node * problem.nodes;
    among += pairs[node].out;
    for (int earlier = 0; earlier < m; ++earlier) {
      const FlowPair pair = pairs[migrants.node(earlier)];
      among += sign * migrants.sign(earlier) * (pair.out + pair.in);
    }
  }
  const HopCost& hop = to[splice.first.slot];
  return {problem.hub_rate * (rise - static_cast<double>(among) * (hop.unit_cost + hop.back_unit_cost)),
          load};
}

/// The hub of an edit without the route that it edits.
HUBFRONT_KERNEL const Fan<double>& fan_without(const Parent& parent, const Edit& edit) {
  return edit.count == 0 ? parent.hubs[edit.slot].fan
                         : parent.routes[node_of(parent.genes[edit.start])].others;
}

/// Whether a set of routes keeps its reach when it loses this one of them.
HUBFRONT_KERNEL bool leaves_reach(const AccessTimes<double>& route, const AccessTimes<double>& all) {
  const double within = lane_max(route.within, lane_max(route.up + all.down, all.up + route.down));
  return route.up < all.up && route.down < all.down && within < all.within;
}

/// The one hub of a splice without either of its routes.
HUBFRONT_KERNEL Fan<double> fan_without_both(const Parent& parent, const Splice& splice) {
  if (splice.second.count == 0) return fan_without(parent, splice.first);
  const RouteState& first = parent.routes[node_of(parent.genes[splice.first.start])];
  const RouteState& second = parent.routes[node_of(parent.genes[splice.second.start])];
  const bool second_idle = leaves_reach(second.score.access, first.others.access);
  if (second_idle || leaves_reach(first.score.access, second.others.access)) {
    const Fan<double>& others = second_idle ? first.others : second.others;
    const RouteState& idle = second_idle ? second : first;
    return {others.access, others.soft_up - idle.soft_up, others.soft_down - idle.soft_down};
  }
  Fan<double> fan = bare_fan();
  const int slot = splice.first.slot;
  for (int q = parent.hubs[slot].start + 1; q < parent.hubs[slot + 1].start;) {
    const int head = node_of(parent.genes[q]);
    if (q != splice.first.start && q != splice.second.start) fan = join(fan, fan_of(parent.routes[head]));
    q += parent.places[head].count;
  }
  return fan;
}

/// Works out one side of a change, and adds to the running cost difference and totals.
HUBFRONT_KERNEL HubChange<double> change_hub(const ProblemView& problem, const Parent& parent,
                                             const Edit& edit, const Fan<double>& rest, Flow gained,
                                             double& cost_rise, Totals& totals,
                                             AccessTimes<double>& route_reach) {
  const HubState& hub = parent.hubs[edit.slot];
  const HubSite& site = problem.hub_sites[hub.node];
  const RouteScore route = score_route(problem, hub.node, edit.new_count(), EditedStops{parent.genes, edit});
  double cost_before = 0;
  if (edit.count > 0) {
    const RouteScore& before = parent.routes[node_of(parent.genes[edit.start])].score;
    cost_before = before.cost;
    totals.rule_violation -= before.rule_violation;
  }
  cost_rise += route.cost - cost_before;
  totals.rule_violation += route.rule_violation;
  totals.load_violation += load_violation_of(site, hub.load + gained) - load_violation_of(site, hub.load);
  route_reach = route.access;
  return {static_cast<double>(edit.slot),
          arrivals_of(problem, hub.load + gained),
          site.station,
          {join(rest.access, route.access), rest.soft_up, rest.soft_down},
          route.access.up,
          route.access.down};
}

HUBFRONT_KERNEL Change<double> make_change(const ProblemView& problem, const Parent& parent, Totals totals,
                                           const Splice& splice, double chance) {
  const bool one_hub = splice.first.slot == splice.second.slot;
  Migration migration{0, 0};
  Fan<double> rest;
  if (one_hub) {
    rest = fan_without_both(parent, splice);
  } else {
    migration = migrate(problem, parent, splice);
    rest = fan_without(parent, splice.first);
  }
  Change<double> change;
  change.cost_rise = migration.cost_rise;
  AccessTimes<double> access{};
  change.first =
      change_hub(problem, parent, splice.first, rest, -migration.load, change.cost_rise, totals, access);
  change.second = change_hub(problem, parent, splice.second, fan_without(parent, splice.second),
                             migration.load, change.cost_rise, totals, access);
  if (one_hub) change.first.fan.access = join(change.first.fan.access, access);
  change.violation = violation_of(problem, totals.rule_violation, totals.load_violation);
  change.chance = chance;
  return change;
}

/// The longest trip and its stand-in, for one lane.
HUBFRONT_KERNEL Span<double> time_with(const ProblemView& problem, const Parent& parent,
                                       const ChangedHubs<double>& changed) {
  struct Leave {
    const ChangedHubs<double>& changed;
    const HubTimes<double>* before;
    HUBFRONT_KERNEL Span<double> operator()(int slot) const { return changed.leave(slot, before); }
  };
  return longest_trip(problem.hubs, changed, parent.times, parent.hop_times, Leave{changed, parent.times},
                      parent.sharpness);
}

HUBFRONT_KERNEL Span<double> time_after(const ProblemView& problem, const Parent& parent,
                                        const Change<double>& change) {
  return time_with(problem, parent, changed_hubs(change, parent.sharpness));
}

HUBFRONT_KERNEL Span<double> parent_time(const ProblemView& problem, const Parent& parent) {
  return time_with(problem, parent, ChangedHubs<double>{-1, -1, {}, {}});
}

HUBFRONT_KERNEL Score score_after(const Totals& totals, const Change<double>& change, double time) {
  return {totals.cost + change.cost_rise, totals.social, time, change.violation};
}

}  // namespace hubfront
