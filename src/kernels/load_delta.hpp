// What a move does to the loads of its vehicles and hubs, and so to the violation of their limits.
#pragma once

#include "kernels/edit.hpp"

namespace hubfront {

/// The loads of a move's two routes once it is made.
template <class F>
struct NewLoads {
  Load<F> first;
  Load<F> second;
  F moved;  ///< The hub load that goes from the first route to the second.
};

template <class I, class F>
HUBFRONT_KERNEL NewLoads<F> new_loads(const Parent& parent, const Edits<I>& edits, const Load<F>& first,
                                      const Load<F>& second) {
  Load<F> moved = gather(parent.loads, edits.first.given.high) - gather(parent.loads, edits.first.before);
  if (any_lane(edits.second.given.count > 0))
    moved =
        moved - (gather(parent.loads, edits.second.given.high) - gather(parent.loads, edits.second.before));
  return {first - moved, second + moved, moved.at_hub};
}

/// How much further a hub is above its greatest load once it has gained this much.
template <class I, class F>
HUBFRONT_KERNEL F load_violation_delta(const Parent& parent, const I& slot, const F& gained) {
  const F over_limit = look_up(slot, [&](std::size_t k) { return parent.hubs[k].over_limit; });
  return lane_max(over_limit + gained, 0.0F) - lane_max(over_limit, 0.0F);
}

/// The change in the violation of the hubs' limits when this load goes from the first hub to the second.
template <class I, class F>
HUBFRONT_KERNEL F hub_violation_delta(const ProblemView& problem, const Parent& parent, const Edits<I>& edits,
                                      const F& moved) {
  return (load_violation_delta(parent, edits.first.slot, 0.0F - moved) +
          load_violation_delta(parent, edits.second.slot, moved)) *
         problem.ranking.load_violation_weight;
}

/// The violation of a parent, leaving out the part that no move can change. It is 0 exactly if that of a
/// whole evaluation has no other part.
HUBFRONT_KERNEL float parent_violation(const ProblemView& problem, const Parent& parent) {
  std::int64_t vehicles = 0;
  float over_limit = 0;
  for (int slot = 0; slot < parent.hub_count; ++slot) {
    vehicles += parent.hubs[slot].vehicle_violation;
    over_limit += lane_max(parent.hubs[slot].over_limit, 0.0F);
  }
  return static_cast<float>(vehicles) * (1.0F / kWholeViolation) +
         over_limit * problem.ranking.load_violation_weight;
}

}  // namespace hubfront
