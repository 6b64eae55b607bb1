// What a move between two hubs does to the cost of the flow between all hubs.
//
// Each migrant is priced in O(p) as if it moved alone: its flows with each hub, times the change in the unit
// costs of their hops. A correction follows for the flow among the migrants.
#pragma once

#include "kernels/edit.hpp"

namespace hubfront {

/// Sums flows times changes in unit cost. It has a partial sum for each cell of a FloatBlock and adds those
/// up in a fixed order, so the result does not depend on how many lanes F has.
template <class F>
class Rerouting {
 public:
  /// The rows of Parent::hop_costs for the hub that the flows leave, and the hub that they join.
  HUBFRONT_KERNEL Rerouting(const FloatBlock* from, const FloatBlock* to, int blocks)
      : from_(from), to_(to), blocks_(blocks) {
    for (F& sum : sums_) sum = 0.0F;
  }

  /// Adds a row of Parent::exchange that goes that way, and one that goes the opposite way.
  HUBFRONT_KERNEL void add(const FloatBlock* there, const FloatBlock* back) {
    int block = 0;
    do {
      const Block outward = read(there[block]);
      const Block inward = read(back[block]);
      const Block new_costs = read(to_[block]);
      const Block old_costs = read(from_[block]);
      for (int v = 0; v < kVectors; ++v)
        sums_[v] =
            sums_[v] + (outward.parts[v] - inward.parts[v]) * (new_costs.parts[v] - old_costs.parts[v]);
    } while (++block < blocks_);
  }

  /// Nothing may be added after this.
  HUBFRONT_KERNEL float total() {
    for (int half = kVectors / 2; half > 0; half /= 2) {
      for (int v = 0; v < half; ++v) sums_[v] = sums_[v] + sums_[v + half];
    }
    return sum_by_halves(sums_[0]);
  }

 private:
  static constexpr int kVectors = FloatBlock::kSize / LaneTypes<F>::kCount;

  struct Block {
    F parts[kVectors];
  };

  HUBFRONT_KERNEL static Block read(const FloatBlock& cells) {
#ifdef __CUDA_ARCH__
    const FloatBlock copy = cells;  // This takes two wide loads, and not one for each cell.
    return same_bits<Block>(copy);
#else
    Block block;
    for (int v = 0; v < kVectors; ++v) load_lanes(cells.cells + v * LaneTypes<F>::kCount, block.parts[v]);
    return block;
#endif
  }

  const FloatBlock* from_;
  const FloatBlock* to_;
  int blocks_;
  F sums_[kVectors];
};

HUBFRONT_KERNEL float flow_both_ways(const ProblemView& problem, std::size_t cell) {
  const float* flows = problem.ranking.node_flows;
  return problem.ranking.directions == 1 ? flows[cell] : flows[2 * cell] + flows[2 * cell + 1];
}

/// The flow among the nodes of two runs of genes: that within each run, less that between the two.
HUBFRONT_KERNEL float flow_among(const ProblemView& problem, const Gene* a, int a_count, const Gene* b,
                                 int b_count) {
  const auto with = [&](Gene gene, const Gene* others, int count) {
    float sum = 0;
    for (int m = 0; m < count; ++m)
      sum += flow_both_ways(problem, node_of(gene) * problem.nodes + node_of(others[m]));
    return sum;
  };
  float among = 0;
  for (int m = 1; m < a_count; ++m) among += with(a[m], a, m);
  for (int m = 0; m < b_count; ++m) among += with(b[m], b, m) - with(b[m], a, a_count);
  return among;
}

/// The change in the cost of the hops, in the lanes that need it. The other lanes get 0.
template <class I>
HUBFRONT_KERNEL FloatsOf<I> hop_cost_delta(const ProblemView& problem, const Parent& parent,
                                           const Edits<I>& edits, const MaskOf<I>& needed) {
  using F = FloatsOf<I>;
  if (!any_lane(needed)) return 0.0F;
  const StopRun<I>& leaving = edits.first.given;
  const StopRun<I>& joining = edits.second.given;
  const int blocks = parent.pair_stride() / FloatBlock::kSize;
  const FloatBlock* exchange = parent.exchange;
  const I from = edits.first.slot * blocks;
  const I to = edits.second.slot * blocks;
  const I hop = from * FloatBlock::kSize + edits.second.slot * parent.directions;
  const F round_trip = look_up(hop, [&](std::size_t cell) {
    return cells_of(parent.hop_costs)[cell] + cells_of(parent.hop_costs)[cell + parent.directions - 1];
  });

  // Most moves take at most one stop each way, and a vector has a shortcut for those with the same result. In
  // a warp, the shortcut would only add to the work. The last row of `exchange` stands for no stop.
  const MaskOf<I> several = needed && (LaneTypes<F>::kCount == 1 || leaving.count > 1 || joining.count > 1);
  const I there = pick(leaving.count > 0, leaving.low, I(parent.nodes)) * blocks;
  const I back = pick(joining.count > 0, joining.low, I(parent.nodes)) * blocks;
  F delta = where(needed && !several, [&](int lane) {
    Rerouting<F> rerouting(parent.hop_costs + lane_of(from, lane), parent.hop_costs + lane_of(to, lane),
                           blocks);
    rerouting.add(exchange + lane_of(there, lane), exchange + lane_of(back, lane));
    return rerouting.total();
  });
  const MaskOf<I> swaps = needed && !several && leaving.count == 1 && joining.count == 1;
  if (any_lane(swaps)) {
    const I cell = pick(swaps, joining.low * parent.nodes + leaving.low, I(0));
    delta = delta + look_up(cell, [&](std::size_t k) { return flow_both_ways(problem, k); }) * round_trip;
  }
  if (!any_lane(several)) return delta;

  const I leaving_start = parent.position_of(leaving.low);
  const I joining_start = parent.position_of(joining.low);
  return delta + where(several, [&](int lane) {
           const Gene* a = parent.genes + lane_of(leaving_start, lane);
           const Gene* b = parent.genes + lane_of(joining_start, lane);
           const int a_count = lane_of(leaving.count, lane);
           const int b_count = lane_of(joining.count, lane);
           Rerouting<F> rerouting(parent.hop_costs + lane_of(from, lane),
                                  parent.hop_costs + lane_of(to, lane), blocks);
           for (int m = 0; m < a_count || m < b_count; ++m) {
             rerouting.add(exchange + (m < a_count ? node_of(a[m]) : parent.nodes) * blocks,
                           exchange + (m < b_count ? node_of(b[m]) : parent.nodes) * blocks);
           }
           return rerouting.total() - flow_among(problem, a, a_count, b, b_count) * lane_of(round_trip, lane);
         });
}

}  // namespace hubfront
