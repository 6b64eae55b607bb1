// What a move between two hubs does to the cost of the flow between all hubs.
#pragma once

#include "kernels/edit.hpp"

namespace hubfront {

/// The sum of flows * (to - from) over rows of this many blocks, in an order that suits vectors.
HUBFRONT_KERNEL float price_of_rerouting(const FloatBlock* flows, const FloatBlock* from,
                                         const FloatBlock* to, int blocks) {
  float sums[FloatBlock::kSize] = {};
  for (int block = 0; block < blocks; ++block) {
    for (int k = 0; k < FloatBlock::kSize; ++k)
      sums[k] += flows[block].cells[k] * (to[block].cells[k] - from[block].cells[k]);
  }
  return ((sums[0] + sums[4]) + (sums[2] + sums[6])) + ((sums[1] + sums[5]) + (sums[3] + sums[7]));
}

/// Prices each migrant in O(p) as if it moved alone, and then corrects for the flow among the migrants.
HUBFRONT_KERNEL float hop_cost_delta(const ProblemView& problem, const Parent& parent, int first_slot,
                                     int second_slot, const Migrants<int>& migrants) {
  const int blocks = parent.pair_stride() / FloatBlock::kSize;
  const FloatBlock* from = parent.hop_costs + first_slot * blocks;
  const FloatBlock* to = parent.hop_costs + second_slot * blocks;
  float alone = 0;
  float among = 0;
  for (int m = 0; m < migrants.count; ++m) {
    const int node = parent.node_at(migrants.position(m));
    const float sign = migrants.leaves_first(m) ? 1 : -1;
    alone += sign * price_of_rerouting(parent.exchange + node * blocks, from, to, blocks);

    const FlowPair* pairs = problem.ranking.flow_pairs + node * parent.nodes;
    float with_earlier = 0;
    for (int earlier = 0; earlier < m; ++earlier) {
      const FlowPair pair = pairs[parent.node_at(migrants.position(earlier))];
      with_earlier += migrants.leaves_first(earlier) ? pair.out + pair.in : -(pair.out + pair.in);
    }
    among += sign * with_earlier;
  }
  const float* hop = cells_of(from) + 2 * second_slot;
  return alone - among * (hop[0] + hop[1]);
}

/// The same for each lane that needs it, one after the other. The other lanes get 0.
template <class I>
HUBFRONT_KERNEL FloatsOf<I> hop_cost_delta(const ProblemView& problem, const Parent& parent,
                                           const Edits<I>& edits, const MaskOf<I>& needed) {
  const I slots = edits.first.slot | edits.second.slot << 16;
  const I counts = edits.first.given.count | edits.migrants() << 16;
  const I lows = edits.first.given.low | edits.second.given.low << 16;
  return where(needed, [&](int lane) {
    const int low = lane_of(lows, lane);
    const Migrants<int> migrants{lane_of(counts, lane) >> 16, lane_of(counts, lane) & 0xffff,
                                 parent.position_of(low & 0xffff), parent.position_of(low >> 16)};
    return hop_cost_delta(problem, parent, lane_of(slots, lane) & 0xffff, lane_of(slots, lane) >> 16,
                          migrants);
  });
}

}  // namespace hubfront
