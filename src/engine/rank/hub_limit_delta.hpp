// What a move does to the loads of its vehicles and hubs, and so to the violation of their limits.
#pragma once

#include "engine/moves/edit.hpp"

namespace hubfront {

/// The load that goes from the first route of a move to the second.
template <class I>
HUBFRONT_KERNEL Load<FloatsOf<I>> moved_load(const Parent& parent, const Edits<I>& edits) {
  const auto moved = gather(parent.loads, edits.first.given.high) - gather(parent.loads, edits.first.before);
  if (!any_lane(edits.second.given.count > 0)) return moved;
  return moved - (gather(parent.loads, edits.second.given.high) - gather(parent.loads, edits.second.before));
}

/// How much further two hubs are above a limit once this much has gone from the first to the second.
template <class I, class F>
HUBFRONT_KERNEL F overload_delta(const Parent& parent, const Edits<I>& edits, float HubState::*over,
                                 const F& moved) {
  const auto delta = [&](const I& slot, const F& gained) {
    const F before = look_up(slot, [&](std::size_t k) { return parent.hubs[k].*over; });
    return lane_max(before + gained, 0.0F) - lane_max(before, 0.0F);
  };
  return delta(edits.first.slot, 0.0F - moved) + delta(edits.second.slot, moved);
}

/// The change in the violation of the hubs' limits, in the lanes whose moves are between two hubs.
template <class I, class F>
HUBFRONT_KERNEL F hub_violation_delta(const ProblemView& problem, const Parent& parent, const Edits<I>& edits,
                                      const MaskOf<I>& two_hubs, const Load<F>& moved) {
  F delta = 0.0F;
  if (problem.has_load_limits) delta = overload_delta(parent, edits, &HubState::over_load, moved.at_hub);
  if (parent.with_rules && problem.has_capacities)
    delta = delta + overload_delta(parent, edits, &HubState::over_capacity, moved.handled);
  if (parent.with_rules && problem.counts_each_direction)
    delta = delta + overload_delta(parent, edits, &HubState::over_rest, moved.at_hub - moved.handled);
  return pick(two_hubs, delta * problem.ranking.load_violation_weight, F(0.0F));
}

/// The violation of a design, in the two parts that have a weight each.
struct Violation {
  float routes;
  float others;

  [[nodiscard]] HUBFRONT_KERNEL float total() const { return routes + others; }
};

/// The violation of a parent's routes and hubs, leaving out the part that no move can change. It is 0 exactly
/// if a whole evaluation finds no other part.
template <class Team>
HUBFRONT_KERNEL Violation load_and_route_violation(const Team& team, const ProblemView& problem,
                                                   const Parent& parent) {
  // Most parents are feasible, which the members of a team find out side by side.
  bool violated = false;
  for (int slot = team.rank(); slot < parent.hub_count; slot += Team::kSize) {
    const HubState& hub = parent.hubs[slot];
    violated = violated || hub.route_violation > 0 ||
               lane_max(lane_max(hub.over_load, hub.over_capacity), hub.over_rest) > 0;
  }
  if (team.ballot(violated) == 0) return {0, 0};
  std::int64_t routes = 0;
  float overload = 0;
  for (int slot = 0; slot < parent.hub_count; ++slot) {
    const HubState& hub = parent.hubs[slot];
    routes += hub.route_violation;
    overload +=
        lane_max(hub.over_load, 0.0F) + lane_max(hub.over_capacity, 0.0F) + lane_max(hub.over_rest, 0.0F);
  }
  return {static_cast<float>(routes) * (1.0F / kWholeViolation),
          overload * problem.ranking.load_violation_weight};
}

}  // namespace hubfront
