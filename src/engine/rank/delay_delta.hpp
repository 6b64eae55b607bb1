// What a move does to the mean time, apart from the hops, and about what it does to the late share. Its two
// routes are followed stop by stop.
#pragma once

#include "engine/moves/gene_edit.hpp"
#include "engine/parent/parent.hpp"
#include "engine/rank/stop_scan.hpp"

namespace hubfront {

/// The change at the hub of one edit, whose route then takes `duration`. The hub gains the load `gained`.
template <class I, class F>
HUBFRONT_KERNEL Delays<F> delay_delta_at(const ProblemView& problem, const Parent& parent,
                                         const Edit<I>& edit, const MaskOf<I>& needed, const F& duration,
                                         const F& gained) {
  const EditedStops<I> stops(parent, edit);
  const Delays<F> after =
      scan_delays(problem, parent, edit.slot, edit.hub, pick(needed, stops.new_count, I(0)), duration,
                  [&](int t) { return stops.origin(t); });
  const Delays<F> before = gather(parent.route_delays, edit.route);
  const HubDelays<F> hub = gather(parent.hub_delays, edit.slot);
  const F wait = rough_wait(problem.ranking, hub.wait_curve, hub.load + gained);
  const F weight = after.weight - before.weight;
  return {weight, (after.delay - before.delay) + (weight * wait + hub.weight * (wait - hub.wait)),
          (after.late - before.late) + hub.late_slope * (wait - hub.wait)};
}

/// `moved` is the load that goes from the first hub to the second.
template <class I, class F>
HUBFRONT_KERNEL Delays<F> delay_delta(const ProblemView& problem, const Parent& parent, const Edits<I>& edits,
                                      const MaskOf<I>& needed, const F& first_duration,
                                      const F& second_duration, const F& moved) {
  Delays<F> sum{0.0F, 0.0F, 0.0F};
  HUBFRONT_KEEP_LOOP
  for (int side = 0; side < 2; ++side) {
    const MaskOf<I> is_first = side == 0;
    sum = sum + delay_delta_at(problem, parent, pick(is_first, edits.first, edits.second), needed,
                               pick(is_first, first_duration, second_duration),
                               pick(is_first, 0.0F - moved, moved));
  }
  return sum;
}

}  // namespace hubfront
