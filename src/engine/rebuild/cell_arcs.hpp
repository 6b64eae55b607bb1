// The arcs between one stop and many cells of a region at once. They are computed from the coordinates in a
// large problem, and read from the stored ones in any other.
#pragma once

#include "engine/rebuild/region.hpp"

namespace hubfront {

/// The square of the straight line from a stop to each cell from `cell` on, in a large problem.
template <class F>
HUBFRONT_KERNEL F squared_lines(const Region& region, const RegionStop& stop, int cell) {
  const F across = read_lanes<F>(region.row(kXCells) + cell) - stop.x;
  const F along = read_lanes<F>(region.row(kYCells) + cell) - stop.y;
  if (!region.has_row(kZCells)) return across * across + along * along;
  const F up = read_lanes<F>(region.row(kZCells) + cell) - stop.z;
  return across * across + along * along + up * up;
}

/// The arcs from a stop to those cells, or if `inbound` from them to the stop. Members that the region does
/// not follow may be 0.
template <class F>
HUBFRONT_KERNEL RankingArc<F> arcs_to_cells(const ProblemView& problem, const Region& region,
                                            const RegionStop& stop, int cell, bool inbound) {
  const RankingView& ranking = problem.ranking;
  if (is_large(problem)) {
    const F distance = ranking.metric.distance(squared_lines<F>(region, stop, cell));
    const RankingArc<float>& rates = ranking.metric.rates;
    return {distance * rates.unit_cost, distance * rates.link_cost, distance * rates.time, 0.0F};
  }
  using I = decltype(to_int(F()));
  const I nodes = to_int(read_lanes<F>(region.row(kNodeCells) + cell));
  const I from = inbound ? nodes : I(stop.node);
  const I to = inbound ? I(stop.node) : nodes;
  if (region.timed || ranking.carries_flow) return ranking.arcs(from, to);
  return {0.0F, ranking.arcs.only(&RankingArc<float>::link_cost, from, to), 0.0F, 0.0F};
}

/// A measure of how far each of those cells is from a stop. It is not negative.
template <class F>
HUBFRONT_KERNEL F gaps_to_cells(const ProblemView& problem, const Region& region, const RegionStop& stop,
                                int cell) {
  if (is_large(problem)) return squared_lines<F>(region, stop, cell);
  const RankingArc<F> arcs = arcs_to_cells<F>(problem, region, stop, cell, false);
  return arcs.link_cost + arcs.unit_cost * (stop.rates.out + stop.rates.in);
}

}  // namespace hubfront
