// What a move between two hubs does to the cost of the trucks on their lanes, in O(p) for each migrant.
//
// The migrants' flows with each third hub go from the lanes of the first hub to those of the second. The two
// lanes between those hubs also gain and lose the flow among the migrants.
#pragma once

#include "engine/rank/hop_delta.hpp"

namespace hubfront {

/// The flows of the migrants that leave the first hub, less those of the migrants that join it, from one cell
/// of a row of Parent::hub_flows on.
template <class F>
HUBFRONT_KERNEL F moved_flow(const Parent& parent, const Migration& move, int cell) {
  const float* column = cells_of(parent.hub_flows) + cell;
  F flow = 0.0F;
  HUBFRONT_KEEP_LOOP
  for (int m = 0; m < move.leaving; ++m)
    flow = flow + read_lanes<F>(column + parent.node_at(move.leaving_start + m) * parent.pair_stride());
  HUBFRONT_KEEP_LOOP
  for (int m = 0; m < move.joining; ++m)
    flow = flow - read_lanes<F>(column + parent.node_at(move.joining_start + m) * parent.pair_stride());
  return flow;
}

/// The change in the cost of some lanes of a hub, from one cell on, if they gain this flow. A lane is empty
/// if no more than rounding error is left of its flow.
template <class F>
HUBFRONT_KERNEL F lane_cost_change(const ProblemView& problem, const Parent& parent, int slot, int cell,
                                   const F& gained) {
  const auto read = [&](LaneRow row) { return read_lanes<F>(parent.lane_row(slot, row) + cell); };
  const F before = read(kLaneFlows);
  const F after = before + gained;
  const F cost = cost_of_hire(problem.ranking.hub_links.trucks, after, read(kLaneLinks));
  return pick(after > before * kLimitRounding, cost, F(0.0F)) - read(kLaneCosts);
}

/// The change on the two lanes between the hubs of the move. Their new flows are sums of terms that were
/// rounded at different nodes, so the rounding error is a share of all the load at both hubs.
template <class F>
HUBFRONT_KERNEL float shared_lanes_change(const ProblemView& problem, const Parent& parent,
                                          const Migration& move) {
  const int first = move.first_slot;
  const int second = move.second_slot;
  float among = 0;
  HUBFRONT_KEEP_LOOP
  for (int m = 0; m < move.pairs(); ++m) among += flow_among<F, FlowPair>(problem, parent, move, m);
  const float noise =
      static_cast<float>(parent.hubs[first].throughput.load + parent.hubs[second].throughput.load) *
      static_cast<float>(0x1p-21 / kLaneFlowUnit);
  float change = 0;
  HUBFRONT_KEEP_LOOP
  for (int inward = 0; inward < 2; ++inward) {
    const int cell = 2 * second + inward;
    const float before = parent.lane_row(first, kLaneFlows)[cell];
    const float after = before + (moved_flow<float>(parent, move, 2 * first + 1 - inward) -
                                  moved_flow<float>(parent, move, cell) - among);
    const float cost =
        cost_of_hire(problem.ranking.hub_links.trucks, after, parent.lane_row(first, kLaneLinks)[cell]);
    change += (after > noise ? cost : 0) - (before > noise ? parent.lane_row(first, kLaneCosts)[cell] : 0);
  }
  return change;
}

/// The change in the cost of all trucks. Most lanes keep their trucks. The changes of the others are added in
/// the order of their cells, so the result does not depend on how many cells F holds.
template <class F>
HUBFRONT_KERNEL float truck_cost_delta(const ProblemView& problem, const Parent& parent,
                                       const Migration& move) {
  float sum = shared_lanes_change<F>(problem, parent, move);
  HUBFRONT_KEEP_LOOP
  for (int cell = 0; cell < 2 * parent.hub_count; cell += LaneTypes<F>::kCount) {
    const F moved = moved_flow<F>(parent, move, cell);
    const F is_third = read_lanes<F>(parent.lane_row(move.first_slot, kLaneExists) + cell) *
                       read_lanes<F>(parent.lane_row(move.second_slot, kLaneExists) + cell);
    const F change = is_third * (lane_cost_change(problem, parent, move.first_slot, cell, 0.0F - moved) +
                                 lane_cost_change(problem, parent, move.second_slot, cell, moved));
    if (!any_lane(change < 0.0F || change > 0.0F)) continue;
    for (int lane = 0; lane < LaneTypes<F>::kCount; ++lane) sum += lane_of(change, lane);
  }
  return sum;
}

/// The same for a move in each lane that needs it. The others get 0.
template <class I>
HUBFRONT_KERNEL FloatsOf<I> truck_cost_delta(const ProblemView& problem, const Parent& parent,
                                             const Edits<I>& edits, const MaskOf<I>& needed) {
  if (!any_lane(needed)) return 0.0F;
  const Migrants<I> migrants = migrants_of(parent, edits);
  return where(needed, [&](int lane) {
    return truck_cost_delta<FloatsOf<I>>(problem, parent, migration_of(edits, migrants, lane));
  });
}

}  // namespace hubfront
