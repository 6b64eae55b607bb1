// What a move does to the totals of its hubs, and so to the violation of the rules of a hub.
#pragma once

#include "engine/moves/edit.hpp"
#include "engine/parent/lane_tables.hpp"

namespace hubfront {

/// The violation for each route above a hub's limit, where routes are in the unit of HubState::above.
inline constexpr float kRoughRouteWeight = kFullLoad * (1.0F * kViolationPerRoute / kWholeViolation);

/// The violation for stranded flow of 1, in the unit of the lanes.
HUBFRONT_KERNEL float stranded_flow_weight(const ProblemView& problem) {
  return problem.ranking.flow_violation_weight * static_cast<float>(kLaneFlowUnit / kFullLoad);
}

/// The load that goes from the first route of a move to the second.
template <class I>
HUBFRONT_KERNEL Load<FloatsOf<I>> moved_load(const Parent& parent, const Edits<I>& edits) {
  const auto moved = gather(parent.loads, edits.first.given.high) - gather(parent.loads, edits.first.before);
  if (!any_lane(edits.second.given.count > 0)) return moved;
  return moved - (gather(parent.loads, edits.second.given.high) - gather(parent.loads, edits.second.before));
}

/// The change in the number of routes at an edit's hub, in the unit of HubState::above.
template <class I>
HUBFRONT_KERNEL FloatsOf<I> routes_gained(const Edit<I>& edit) {
  using F = FloatsOf<I>;
  return pick(edit.new_count() > 0, F(1 / kFullLoad), F(0.0F)) -
         pick(edit.route != edit.hub, F(1 / kFullLoad), F(0.0F));
}

/// Whether a walk must follow a rule of the hubs. The kernels without the optional rules drop all but one
/// kind.
template <class Rule>
HUBFRONT_KERNEL bool follows_rule(const ProblemView& problem, const Parent& parent) {
  return (Rule::kMeasure == HubMeasure::load || parent.with_rules) && problem.hub_rules.has<Rule>();
}

/// The change in the violation of the hubs' limits. It returns whether any of them can bind; if none can, the
/// change is left unset. `two_hubs` says which lanes have a move between two hubs.
template <class I, class F>
HUBFRONT_KERNEL bool hub_violation_delta(const ProblemView& problem, const Parent& parent,
                                         const Edits<I>& edits, const MaskOf<I>& two_hubs,
                                         const Load<F>& moved, F& delta) {
  bool any_rule = false;
  F flow = -0.0F;
  F routes = -0.0F;
  HubRules::for_each([&](auto rule, int index) {
    using Rule = decltype(rule);
    if (!follows_rule<Rule>(problem, parent)) return;
    any_rule = true;
    const auto further_above = [&](const I& slot, const F& gained) {
      const F before = look_up(slot, [&](std::size_t k) { return parent.hubs[k].above[index]; });
      return lane_max(before + gained, 0.0F) - lane_max(before, 0.0F);
    };
    const F first =
        Rule::measure(HubTotals<F>{0.0F - moved.at_hub, 0.0F - moved.handled, routes_gained(edits.first)});
    const F second = Rule::measure(HubTotals<F>{moved.at_hub, moved.handled, routes_gained(edits.second)});
    if constexpr (Rule::kMeasure == HubMeasure::routes) {
      routes = routes + further_above(edits.first.slot, pick(two_hubs, first, first + second)) +
               pick(two_hubs, further_above(edits.second.slot, second), F(0.0F));
    } else {
      flow = flow + (further_above(edits.first.slot, first) + further_above(edits.second.slot, second));
    }
  });
  if (any_rule)
    delta =
        pick(two_hubs, flow * problem.ranking.flow_violation_weight, F(0.0F)) + routes * kRoughRouteWeight;
  return any_rule;
}

/// The violation of a design, in the two parts to which a walk gives a weight each.
struct Violation {
  float routes;  ///< The violation of the rules of a route.
  float others;  ///< The violation of the rules of a hub, of missing hops, and of the limits on trips.

  [[nodiscard]] HUBFRONT_KERNEL float total() const { return routes + others; }
};

/// The violation of the rules of a parent's routes and hubs. A hub that is no candidate does not count,
/// because no move can change that. The result is 0 exactly if the exact score finds no other violation of
/// those rules.
template <class Team>
HUBFRONT_KERNEL Violation route_and_hub_violation(const Team& team, const ProblemView& problem,
                                                  const Parent& parent) {
  // Most parents are feasible, which the members of a team find out side by side.
  bool violated = false;
  for (int slot = team.rank(); slot < parent.hub_count; slot += Team::kSize) {
    const HubState& hub = parent.hubs[slot];
    float furthest = 0;
    HubRules::for_each([&](auto rule, int index) {
      if (follows_rule<decltype(rule)>(problem, parent)) furthest = lane_max(furthest, hub.above[index]);
    });
    violated = violated || hub.route_violation > 0 || furthest > 0 ||
               (strands_flow(problem, parent) && hub.missing_hops > 0);
  }
  if (team.ballot(violated) == 0) return {0, 0};
  std::int64_t of_routes = 0;
  float flow = 0;
  float routes = 0;
  for (int slot = 0; slot < parent.hub_count; ++slot) {
    const HubState& hub = parent.hubs[slot];
    of_routes += hub.route_violation;
    float own_flow = 0;
    HubRules::for_each([&](auto rule, int index) {
      (decltype(rule)::kMeasure == HubMeasure::routes ? routes : own_flow) +=
          lane_max(hub.above[index], 0.0F);
    });
    flow += own_flow;
    if (strands_flow(problem, parent) && hub.missing_hops > 0)
      flow += sum_lanes_from(parent, slot, kLaneMissing) * static_cast<float>(kLaneFlowUnit / kFullLoad);
  }
  return {static_cast<float>(of_routes) * (1.0F / kWholeViolation),
          flow * problem.ranking.flow_violation_weight + routes * kRoughRouteWeight};
}

}  // namespace hubfront
