// What a move between two hubs does to the cost of the flow between all hubs.
//
// A migrant is a stop that the move takes to another hub. Each is priced in O(p) as if it moved alone: its
// flows with each hub, times the change in the unit costs of their hops. A correction follows for the flow
// among the migrants.
//
// `costs` is Parent::hop_costs, or another table of its shape, which then gives another sum that is linear in
// the flows.
#pragma once

#include "engine/moves/edit.hpp"
#include "engine/portable/team.hpp"

namespace hubfront {

/// Sums flows times changes in unit cost. `there` is the row of Parent::hub_flows that goes from the hub with
/// the row `from` of Parent::hop_costs to that with the row `to`, and `back` goes the opposite way. There is
/// a partial sum for each cell of a FloatBlock, and those are added in a fixed order, so the result does not
/// depend on how many lanes F has.
template <class F>
HUBFRONT_KERNEL float rerouting_cost(const FloatBlock* there, const FloatBlock* back, const FloatBlock* from,
                                     const FloatBlock* to, int blocks) {
  BlockOf<F> sums = BlockOf<F>::zero();
  int block = 0;
  do {
    const auto outward = BlockOf<F>::read(there[block]);
    const auto inward = BlockOf<F>::read(back[block]);
    const auto new_costs = BlockOf<F>::read(to[block]);
    const auto old_costs = BlockOf<F>::read(from[block]);
    for (int v = 0; v < BlockOf<F>::kVectors; ++v) {
      sums.parts[v] =
          sums.parts[v] + (outward.parts[v] - inward.parts[v]) * (new_costs.parts[v] - old_costs.parts[v]);
    }
  } while (++block < blocks);
  return sum_by_halves(sums.parts);
}

/// The stops that one move takes between two hubs, in few enough bytes to hand to another member of a team.
struct Migration {
  int leaving_start;  ///< Position in the genes.
  int joining_start;
  std::uint8_t leaving;  ///< How many go from the first hub to the second.
  std::uint8_t joining;
  std::uint8_t first_slot;
  std::uint8_t second_slot;

  /// The migrants are priced in pairs: the m-th that leaves with the m-th that joins, where those exist.
  [[nodiscard]] HUBFRONT_KERNEL int pairs() const { return leaving > joining ? leaving : joining; }
};

/// The unit cost of the hop from one hub to another and back.
template <class I>
HUBFRONT_KERNEL FloatsOf<I> round_trip_cost(const Parent& parent, const FloatBlock* costs,
                                            const I& first_slot, const I& second_slot) {
  return look_up(first_slot * parent.pair_stride() + second_slot * parent.directions, [&](std::size_t cell) {
    return cells_of(costs)[cell] + cells_of(costs)[cell + parent.directions - 1];
  });
}

/// The flow of the nodes of pair m with those before them on their own side, less that of the one that joins
/// with all that leave. Over all pairs, that is the flow within each side less that between the two. A Cell
/// is a cell of RankingFlowView.
template <class F, class Cell>
HUBFRONT_KERNEL float flow_among(const ProblemView& problem, const Parent& parent, const Migration& move,
                                 int m) {
  const RankingFlowView& flows = problem.ranking.flows;
  const Gene* a = parent.genes + move.leaving_start;
  const Gene* b = parent.genes + move.joining_start;
  const bool leaves = m < move.leaving;
  const bool joins = m < move.joining;
  const unsigned there = node_of(a[leaves ? m : 0]);
  const unsigned back = node_of(b[joins ? m : 0]);
  const int counts[] = {leaves ? m : 0, joins ? m : 0, joins ? move.leaving : 0};
  float sums[] = {0, 0, 0};
  if constexpr (LaneTypes<F>::kCount > 1) {
    for (int k = 0; k < counts[0]; ++k) sums[0] += flows.between_if<Cell>(there, node_of(a[k]), true);
    for (int k = 0; k < counts[1]; ++k) sums[1] += flows.between_if<Cell>(back, node_of(b[k]), true);
    for (int k = 0; k < counts[2]; ++k) sums[2] += flows.between_if<Cell>(back, node_of(a[k]), true);
  } else {
    // A warp waits for memory in each turn of a loop, so one turn reads several terms of all three sums.
    constexpr int kAtOnce = 3;
    const int last_a = move.leaving > 0 ? move.leaving - 1 : 0;
    HUBFRONT_KEEP_LOOP
    for (int first = 0; first < m || first < counts[2]; first += kAtOnce) {
      HUBFRONT_UNROLL
      for (int step = 0; step < kAtOnce; ++step) {
        const int k = first + step;
        const unsigned of_a = node_of(a[lane_min(k, last_a)]);
        const unsigned of_b = node_of(b[lane_min(k, counts[1])]);
        sums[0] += flows.between_if<Cell>(there, of_a, k < counts[0]);
        sums[1] += flows.between_if<Cell>(back, of_b, k < counts[1]);
        sums[2] += flows.between_if<Cell>(back, of_a, k < counts[2]);
      }
    }
  }
  return sums[0] + (sums[1] - sums[2]);
}

/// What pair m adds to the cost of the hops.
template <class F>
HUBFRONT_KERNEL float pair_cost(const ProblemView& problem, const Parent& parent, const FloatBlock* costs,
                                const Migration& move, int m) {
  // The last row of `hub_flows` stands for no stop.
  const int there = m < move.leaving ? parent.node_at(move.leaving_start + m) : parent.nodes;
  const int back = m < move.joining ? parent.node_at(move.joining_start + m) : parent.nodes;
  const float among = parent.directions == 1 ? flow_among<F, float>(problem, parent, move, m)
                                             : flow_among<F, FlowPair>(problem, parent, move, m);
  const int blocks = parent.pair_stride() / FloatBlock::kSize;
  return rerouting_cost<F>(parent.hub_flows + there * blocks, parent.hub_flows + back * blocks,
                           costs + move.first_slot * blocks, costs + move.second_slot * blocks, blocks) -
         among * round_trip_cost<int>(parent, costs, move.first_slot, move.second_slot);
}

template <class I>
HUBFRONT_KERNEL Migration migration_of(const Edits<I>& edits, const Migrants<I>& migrants, int lane) {
  return {lane_of(migrants.leaving_start, lane),
          lane_of(migrants.joining_start, lane),
          static_cast<std::uint8_t>(lane_of(edits.first.given.count, lane)),
          static_cast<std::uint8_t>(lane_of(edits.second.given.count, lane)),
          static_cast<std::uint8_t>(lane_of(edits.first.slot, lane)),
          static_cast<std::uint8_t>(lane_of(edits.second.slot, lane))};
}

/// The change in the cost of the hops, in the lanes that need it. The other lanes get 0.
template <class I>
HUBFRONT_KERNEL FloatsOf<I> hop_cost_delta(const ProblemView& problem, const Parent& parent,
                                           const FloatBlock* costs, const Edits<I>& edits,
                                           const MaskOf<I>& needed) {
  using F = FloatsOf<I>;
  if (!any_lane(needed)) return 0.0F;
  const StopRun<I>& leaving = edits.first.given;
  const StopRun<I>& joining = edits.second.given;
  const int blocks = parent.pair_stride() / FloatBlock::kSize;

  // Most moves take at most one stop each way, and a vector has a shortcut for those with the same result.
  const MaskOf<I> several = needed && (LaneTypes<F>::kCount == 1 || leaving.count > 1 || joining.count > 1);
  const I there = pick(leaving.count > 0, leaving.low, I(parent.nodes)) * blocks;
  const I back = pick(joining.count > 0, joining.low, I(parent.nodes)) * blocks;
  const I from = edits.first.slot * blocks;
  const I to = edits.second.slot * blocks;
  F delta = where(needed && !several, [&](int lane) {
    return rerouting_cost<F>(parent.hub_flows + lane_of(there, lane), parent.hub_flows + lane_of(back, lane),
                             costs + lane_of(from, lane), costs + lane_of(to, lane), blocks);
  });
  const MaskOf<I> swaps = needed && !several && leaving.count == 1 && joining.count == 1;
  if (any_lane(swaps)) {
    const F flow =
        problem.ranking.flows.between(pick(swaps, joining.low, I(0)), pick(swaps, leaving.low, I(0)));
    delta = delta + flow * round_trip_cost(parent, costs, edits.first.slot, edits.second.slot);
  }
  if (!any_lane(several)) return delta;

  const Migrants<I> migrants = migrants_of(parent, edits);
  return delta + where(several, [&](int lane) {
           const Migration move = migration_of(edits, migrants, lane);
           float sum = 0;
           for (int m = 0; m < move.pairs(); ++m) sum += pair_cost<F>(problem, parent, costs, move, m);
           return sum;
         });
}

/// The same for a team with a move in each member. The moves have very different numbers of pairs, so those
/// are laid end to end and dealt out evenly. Each member then adds up the costs of its own move's pairs.
template <class Team>
HUBFRONT_KERNEL float hop_cost_delta(const Team& team, const ProblemView& problem, const Parent& parent,
                                     const FloatBlock* costs, const Migration& move) {
  const int pairs = move.pairs();
  if (team.ballot(pairs > 0) == 0) return 0;
  const bool uneven = team.ballot(pairs > 1) != 0;
  const int end = uneven ? running_sum(team, pairs) : team.rank() + pairs;
  const int all = uneven ? team.from(end, Team::kSize - 1) : Team::kSize;
  float sum = 0;
  for (int first = 0; first < all; first += Team::kSize) {
    const int task = first + team.rank();
    Migration dealt = move;
    int m = 0;
    if (uneven) {
      int owner = 0;  // The first member whose pairs end after the task.
      for (int step = Team::kSize / 2; step > 0; step /= 2)
        owner += team.from(end, owner + step - 1) <= task ? step : 0;
      dealt = team.from(move, owner);
      m = task - team.from(end - pairs, owner);
    }
    const float cost = m < dealt.pairs() ? pair_cost<float>(problem, parent, costs, dealt, m) : 0;
    if (!uneven) return cost;
    const int stop = lane_min(end - first, Team::kSize);
    for (int own = end - pairs > first ? end - pairs - first : 0; team.ballot(own < stop) != 0; own += 2) {
      const float one = team.from(cost, own % Team::kSize);
      const float next = team.from(cost, (own + 1) % Team::kSize);
      sum = (sum + (own < stop ? one : 0)) + (own + 1 < stop ? next : 0);
    }
  }
  return sum;
}

}  // namespace hubfront
