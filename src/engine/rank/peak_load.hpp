// The most that is on board the route that an edit makes, where one run delivers and collects.
//
// A peak is no difference of two sums, so a run from the middle of a route is followed stop by stop. The head
// and the tail of a route are read from its profile.
#pragma once

#include "engine/moves/edit.hpp"
#include "engine/parent/route_tables.hpp"

namespace hubfront {

/// The net and the rise of the first stops of a route; see LoadProfile.
template <class F>
struct LoadSoFar {
  F net;
  F rise;
};

/// Adds the stops of a run, in the lanes that need it.
template <class I, class F>
HUBFRONT_KERNEL void follow_run(const ProblemView& problem, const Parent& parent, const StopRun<I>& run,
                                const MaskOf<I>& needed, LoadSoFar<F>& load) {
  const MaskOf<I> present = needed && run.count > 0;
  if (!any_lane(present)) return;
  const Visit<I> first = parent.visit(run.first());
  const MaskOf<I> is_tail = present && !run.backwards && run.count > 1 && first.following + 1 == run.count;
  if (any_lane(is_tail)) {
    const LoadProfile<F> from = gather(parent.profiles, run.low);
    const F net = net_load(problem, run.low) + (gather(parent.profiles, run.high).head_net - from.head_net);
    load.rise = pick(is_tail, lane_max(load.rise, load.net + from.tail_rise), load.rise);
    load.net = pick(is_tail, load.net + net, load.net);
  }
  const I count = pick(present && !is_tail, run.count, I(0));
  const I step = pick(run.backwards, I(-1), I(1));
  I position = first.position;
  HUBFRONT_KEEP_LOOP
  for (int t = 0; any_lane(count > t); ++t, position = position + step) {
    const F net = net_load(problem, parent.node_at(pick(count > t, position, I(0))));
    load.net = pick(count > t, load.net + net, load.net);
    load.rise = lane_max(load.rise, load.net);
  }
}

/// See VehicleLoadRule::peak_load. Only the lanes that need it get a number that means something.
template <class I>
HUBFRONT_KERNEL FloatsOf<I> rise_of_edited_route(const ProblemView& problem, const Parent& parent,
                                                 const Edit<I>& edit, const MaskOf<I>& needed) {
  const LoadProfile<FloatsOf<I>> head = gather(parent.profiles, edit.before);
  LoadSoFar<FloatsOf<I>> load{head.head_net, head.head_rise};
  follow_run(problem, parent, edit.put[0], needed, load);
  follow_run(problem, parent, edit.put[1], needed, load);
  return lane_max(load.rise, load.net + gather(parent.profiles, edit.after).tail_rise);
}

}  // namespace hubfront
