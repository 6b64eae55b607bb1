// Fills in a parent's tables of the lanes between its hubs.
#pragma once

#include "engine/parent/parent.hpp"
#include "engine/rules/missing_arc.hpp"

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
    const RankingArc<float> arc = problem.ranking.arcs(outward ? own : other, outward ? other : own);
    parent.lane_row(slot, kLaneLinks)[cell] = arc.link_cost;
    const float time = problem.ranking.hub_links.time(lane_min(arc.time, static_cast<float>(kRankingRange)));
    parent.lane_row(slot, kLaneTimes)[cell] =
        lane_min(time * problem.ranking.lane_flow_share, static_cast<float>(kRankingRange));
    parent.lane_row(slot, kLaneMissing)[cell] = missing_arcs_in(arc.time);
    parent.lane_row(slot, kLaneExists)[cell] = other != own ? 1 : 0;
  }
  team.sync();  // The lanes have their arcs.
  for (int slot = team.rank(); strands_flow(problem, parent) && slot < parent.hub_count;
       slot += Team::kSize) {
    float missing = 0;
    for (int cell = 0; cell < stride; ++cell) missing += parent.lane_row(slot, kLaneMissing)[cell];
    parent.hubs[slot].missing_hops = to_int(missing);
  }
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
    write_lanes(parent.lane_row(slot, kLaneFlows) + cell, flow);
    if (!prices_trucks(problem, parent)) continue;
    const F cost = cost_of_hire(problem.ranking.hub_links.trucks, flow,
                                read_lanes<F>(parent.lane_row(slot, kLaneLinks) + cell));
    write_lanes(parent.lane_row(slot, kLaneCosts) + cell, pick(flow > 0.0F, cost, F(0.0F)));
  }
}

/// The sum over the lanes that start at a hub of their flows, times their cells in another table.
HUBFRONT_KERNEL float sum_lanes_from(const Parent& parent, int slot, LaneRow factors) {
  float sum = 0;
  HUBFRONT_KEEP_LOOP
  for (int cell = 0; cell < 2 * parent.hub_count; cell += 2)
    sum += parent.lane_row(slot, kLaneFlows)[cell] * parent.lane_row(slot, factors)[cell];
  return sum;
}

}  // namespace hubfront
