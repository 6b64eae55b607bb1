// Fills in a parent's tables of the lanes between its hubs, where those pay for whole trucks.
#pragma once

#include "engine/parent/parent.hpp"

namespace hubfront {

/// Fills in the rows that no move changes. The hubs must be entered.
template <class Team>
HUBFRONT_KERNEL void lay_lanes(const Team& team, const ProblemView& problem, const Parent& parent) {
  const int stride = parent.pair_stride();
  for (int task = team.rank(); task < parent.hub_count * stride; task += Team::kSize) {
    const int slot = task / stride;
    const int cell = task % stride;
    const int own = parent.hubs[slot].node;
    const int other = cell / 2 < parent.hub_count ? parent.hubs[cell / 2].node : own;
    const bool outward = cell % 2 == 0;
    parent.lane_row(slot, kLaneLinks)[cell] =
        problem.ranking.arcs(outward ? own : other, outward ? other : own).link_cost;
    parent.lane_row(slot, kLaneExists)[cell] = other != own ? 1 : 0;
  }
  team.sync();  // The lanes have their arcs.
}

/// Sums the flow on every lane afresh from Parent::hub_flows, and prices its trucks. That takes O(np), and
/// unlike a running total it leaves a lane without flow at exactly 0.
template <class Team>
HUBFRONT_KERNEL void fill_lanes(const Team& team, const ProblemView& problem, const Parent& parent) {
  using F = typename Team::Floats;
  const int stride = parent.pair_stride();
  const int vectors = stride / LaneTypes<F>::kCount;
  for (int task = team.rank(); task < parent.hub_count * vectors; task += Team::kSize) {
    const int slot = task / vectors;
    const int cell = task % vectors * LaneTypes<F>::kCount;
    const int end = parent.hubs[slot + 1].start;
    F flow = 0.0F;
    HUBFRONT_OVERLAP_READS
    for (int q = parent.hubs[slot].start; q < end; ++q)
      flow = flow + read_lanes<F>(cells_of(parent.hub_flows) + parent.node_at(q) * stride + cell);
    const F cost = cost_of_hire(problem.ranking.hub_links.trucks, flow,
                                read_lanes<F>(parent.lane_row(slot, kLaneLinks) + cell));
    write_lanes(parent.lane_row(slot, kLaneFlows) + cell, flow);
    write_lanes(parent.lane_row(slot, kLaneCosts) + cell, pick(flow > 0.0F, cost, F(0.0F)));
  }
}

}  // namespace hubfront
