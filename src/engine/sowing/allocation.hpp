// Estimates which hub serves each node of a seed, and the prices at which it does.
//
// A node pays a hub for four things, and goes to the hub where their sum is least:
//   its service, from LocationView;
//   the handling and the hops of its load, as if its flow went to all hubs in proportion to their loads;
//   its time, by the rate at which the smooth maximum of all trips grows with the weight of its own leg, or
//   else by what it adds to the mean time, which also stands in for the share on time; its room, at a
//   Lagrange multiplier that rises while the hub is over its limit.
// The prices depend on the allocation, so the two are worked out in turn a few times. Flow within a hub needs
// no hop, so a large hub attracts more nodes, and where this settles depends on where it starts.
#pragma once

#include "engine/parent/parent.hpp"
#include "engine/sowing/seed.hpp"

namespace hubfront {

/// The rounds in which prices are set: usually, and if a hub is over its limit.
inline constexpr int kPricings = 3;
inline constexpr int kPricingsOverLimit = 10;
/// A value that is greater than every price.
inline constexpr float kNoPrice = 0x1p100F;
/// A hub counts as having at least this share of the flow, where a price is divided by that.
inline constexpr float kLeastShare = 0x1p-20F;

/// Calls `visit` with the first index of each vector of lanes that this member takes, up to `count`.
template <class Workgroup, class Visit>
HUBFRONT_KERNEL void for_each_vector(const Workgroup& workgroup, int count, const Visit& visit) {
  constexpr int kLaneCount = LaneTypes<typename Workgroup::Floats>::kCount;
  for (int first = workgroup.rank() * kLaneCount; first < count; first += workgroup.size() * kLaneCount)
    visit(first);
}

/// The indices from `first` on, one in each lane. Those from `count` on are replaced by the last before it.
template <class F>
HUBFRONT_KERNEL auto lane_indices(const ProblemView& problem, int first, int count) {
  return to_int(lane_min(read_lanes<F>(problem.location.row(kIndexRow) + first), to_float(count - 1)));
}

/// The hops between a hub and a site, both ways.
template <class F>
struct HopEstimate {
  F unit_cost;  ///< The mean of the two.
  F trucks;     ///< The cost of the further trucks if all the load went this way.
  F fixed;      ///< What the two hops cost together, whatever their flow.
  F time;       ///< The longer of the two.
};

template <class I>
HUBFRONT_KERNEL HopEstimate<FloatsOf<I>> estimate_hop(const ProblemView& problem, int hub, const I& site) {
  using F = FloatsOf<I>;
  const RankingArc<F> there = problem.ranking.arcs(I(hub), site);
  const RankingArc<F> back = problem.ranking.arcs(site, I(hub));
  const F links = there.link_cost + back.link_cost;
  HopEstimate<F> hop{(there.unit_cost + back.unit_cost) * 0.5F, 0.0F,
                     links * problem.ranking.hub_links.link_share, lane_max(there.time, back.time)};
  if (has_trucks(problem)) {
    const TruckLine<float>& line = problem.location.trucks;
    const F truck =
        pick(site == hub, F(0.0F), lane_min(line.truck(links * 0.5F), static_cast<float>(kRankingRange)));
    hop.trucks = truck * line.per_load;
    hop.fixed = truck * (2 * line.idle);
  }
  return hop;
}

/// The prices of a site that follow from its arcs to the hubs.
template <class F>
struct SitePrices {
  F hops;    ///< The cost of handling at the site and of the hops from it, if it had all the load.
  F onward;  ///< The weight of the wait there and of all ways on from there.
  F value;   ///< What it costs to have the site as a hub, including its links to the other hubs.
};

template <class I>
HUBFRONT_KERNEL SitePrices<FloatsOf<I>> price_sites(const ProblemView& problem, const Seed& seed,
                                                    const I& site) {
  using F = FloatsOf<I>;
  const LocationView& location = problem.location;
  F hops = 0.0F;
  F trucks = 0.0F;
  F onward = 0.0F;
  F links = 0.0F;
  HUBFRONT_OVERLAP_READS
  for (int slot = 0; slot < seed.hub_count; ++slot) {
    const HopEstimate<F> hop = estimate_hop(problem, seed.hubs[slot].node, site);
    hops = hops + hop.unit_cost * seed.row(kHubLoad)[slot];
    trucks = trucks + hop.trucks * seed.row(kHubLoad)[slot];
    links = links + hop.fixed;
    if (seed.time_weight > 0) {
      onward = onward +
               (location.delay_scale > 0
                    ? lane_min(hop.time, location.longest_time) * seed.row(kHubLoad)[slot]
                    : location.weight_of(hop.time * location.hop_time_factor) * seed.row(kHubWeight)[slot]);
    }
  }
  const F handling = look_up(site, [&](std::size_t m) { return location.row(kHandlingRow)[m]; });
  const auto own = [&](const float* row) { return look_up(site, [&](std::size_t m) { return row[m]; }); };
  SitePrices<F> prices{hops * (location.hop_rate * seed.cost_weight) + (trucks + handling) * seed.cost_weight,
                       onward * own(location.row(kWaitRow)),
                       links * seed.cost_weight + own(seed.row(kSiteValue))};
  if (location.delay_scale == 0) return prices;
  // The mean time is linear, so its hops and its wait are priced by the load, and every reach has the same
  // price.
  return {prices.hops + (onward * location.hop_delay + own(location.row(kDelayRow))) * seed.time_weight, 1.0F,
          prices.value};
}

/// The factor that turns SitePrices::onward into the price of a leg of weight 1.
HUBFRONT_KERNEL float time_price_factor(const ProblemView& problem, const Seed& seed) {
  if (problem.location.delay_scale > 0) return seed.time_weight;
  float weight = 0;
  for (int slot = 0; slot < seed.hub_count; ++slot) weight += seed.row(kTripWeight)[slot];
  return weight > 0 ? seed.time_weight / weight : 0;
}

/// Finds each node's best hub and its prices there and at the second best.
template <class Workgroup>
HUBFRONT_KERNEL void allocate_nodes(const Workgroup& workgroup, const ProblemView& problem,
                                    const Seed& seed) {
  using F = typename Workgroup::Floats;
  for_each_vector(workgroup, FloatBlock::padded(problem.nodes), [&](int first) {
    const F load = read_lanes<F>(problem.location.row(kLoadRow) + first);
    const F size = read_lanes<F>(problem.location.row(kSizeRow) + first);
    F best = kNoPrice;
    F second = kNoPrice;
    F best_slot = 0.0F;
    HUBFRONT_OVERLAP_READS
    for (int slot = 0; slot < seed.hub_count; ++slot) {
      const int cell = slot * seed.node_stride + first;
      const F price = read_lanes<F>(seed.service + cell) + load * seed.row(kHopPrice)[slot] +
                      read_lanes<F>(seed.reach + cell) * seed.row(kTimePrice)[slot] +
                      size * seed.row(kRoomPrice)[slot];
      second = lane_min(second, lane_max(price, best));
      best_slot = pick(price < best, F(to_float(slot)), best_slot);
      best = lane_min(best, price);
    }
    write_lanes(seed.row(kBestPrice) + first, best);
    write_lanes(seed.row(kSecondPrice) + first, second);
    write_lanes(seed.row(kBestSlot) + first, best_slot);
  });
  workgroup.sync();  // Every node has its hub.
}

/// Takes each node to the hub that has the place of its hub in the parent, if there is one.
template <class Workgroup>
HUBFRONT_KERNEL void allocate_as_parent(const Workgroup& workgroup, const ProblemView& problem,
                                        const Seed& seed) {
  for (int node = workgroup.rank(); node < problem.nodes; node += workgroup.size()) {
    if (seed.has_hub(node) || seed.route_of[node] == kNone) continue;
    const int hub = seed.routes[seed.route_of[node]].hub;
    for (int slot = 0; slot < seed.hub_count; ++slot) {
      if (seed.hubs[slot].predecessor == hub) seed.row(kBestSlot)[node] = to_float(slot);
    }
  }
  workgroup.sync();  // Every node has its hub.
}

/// Sums up the nodes of each hub. Each sum has a part for each cell of a FloatBlock. Those are the lanes of
/// one member's vectors, or else as many members of a team.
template <class Workgroup>
HUBFRONT_KERNEL void sum_clusters(const Workgroup& workgroup, const ProblemView& problem, const Seed& seed) {
  using F = typename Workgroup::Floats;
  const auto team = workgroup.team();
  constexpr int kLaneCount = LaneTypes<F>::kCount;
  constexpr int kMembers = decltype(team)::kSize == 1 ? 1 : FloatBlock::kSize;
  constexpr int kVectors = FloatBlock::kSize / (kMembers * kLaneCount);
  const LocationView& location = problem.location;
  for (int task = workgroup.rank(); task - team.rank() < seed.hub_count * kMembers;
       task += workgroup.size()) {
    const int slot = lane_min(task / kMembers, seed.hub_count - 1);
    const float* reach = seed.reach + slot * seed.node_stride;
    F sums[kRegretSum + 1][kVectors];
    for (auto& sum : sums) {
      for (F& part : sum) part = 0.0F;
    }
    HUBFRONT_OVERLAP_READS
    for (int block = 0; block < problem.nodes; block += FloatBlock::kSize) {
      for (int v = 0; v < kVectors; ++v) {
        const auto read = [&](const float* row) {
          return read_lanes<F>(row + (block + task % kMembers + v * kLaneCount));
        };
        const F own =
            pick(read(seed.row(kBestSlot)) == to_float(slot), read(location.row(kIsStopRow)), F(0.0F));
        sums[kNodeSum][v] = sums[kNodeSum][v] + own;
        sums[kLoadSum][v] = sums[kLoadSum][v] + own * read(location.row(kLoadRow));
        sums[kSizeSum][v] = sums[kSizeSum][v] + own * read(location.row(kSizeRow));
        sums[kReachSum][v] = sums[kReachSum][v] + own * read(reach);
        sums[kRegretSum][v] =
            sums[kRegretSum][v] + own * (read(seed.row(kSecondPrice)) - read(seed.row(kBestPrice)));
      }
    }
    for (int which = kNodeSum; which <= kRegretSum; ++which) {
      const float total = reduce(team, sum_by_halves(sums[which]), Plus(), kMembers);
      if (task == slot * kMembers) seed.row(static_cast<SlotRow>(which))[slot] = total;
    }
  }
  workgroup.sync();  // Every hub has its sums.
}

/// The price of a hub's room after one more step. If its nodes' regrets were spread evenly, a step of 2 would
/// make it shed just the excess; a shorter one leaves room for the other hubs' steps.
HUBFRONT_KERNEL float next_room_price(const Seed& seed, int slot, float room) {
  constexpr float kStep = 1;
  const float price = seed.row(kRoomPrice)[slot];
  const float size = seed.row(kSizeSum)[slot];
  if (seed.hub_count == 1 || size < kLeastShare) return price / 2;
  const float regret = lane_min(seed.row(kRegretSum)[slot], kNoPrice * kLeastShare) / size;
  return lane_max(lane_max(price + kStep * regret * ((size - room) / lane_max(size, room)), price / 2), 0.0F);
}

/// Sets the prices of the hubs from their sums.
template <class Workgroup>
HUBFRONT_KERNEL void price_hubs(const Workgroup& workgroup, const ProblemView& problem, const Seed& seed,
                                bool is_first) {
  using F = typename Workgroup::Floats;
  const LocationView& location = problem.location;
  for (int slot = workgroup.rank(); slot < seed.hub_count; slot += workgroup.size()) {
    const int node = seed.hubs[slot].node;
    const float weight = seed.row(kReachSum)[slot] * location.row(kWaitRow)[node];
    seed.row(kHubLoad)[slot] = seed.row(kLoadSum)[slot];
    // The weights would swing from one allocation to the next, so they go only half of the way.
    seed.row(kHubWeight)[slot] = is_first ? weight : (seed.row(kHubWeight)[slot] + weight) / 2;
    seed.row(kRoomPrice)[slot] = next_room_price(seed, slot, location.row(kRoomRow)[node]);
  }
  workgroup.sync();  // The hubs have their loads and weights.
  for_each_vector(workgroup, seed.hub_count, [&](int first) {
    const auto slots = lane_indices<F>(problem, first, seed.hub_count);
    const auto nodes = look_up(slots, [&](std::size_t slot) { return seed.hubs[slot].node; });
    const SitePrices<F> prices = price_sites(problem, seed, nodes);
    const F weight = look_up(slots, [&](std::size_t slot) {
      return seed.row(kHubWeight)[slot] / location.row(kWaitRow)[seed.hubs[slot].node];
    });
    write_lanes(seed.row(kHopPrice) + first, prices.hops);
    write_lanes(seed.row(kTimePrice) + first, prices.onward);
    write_lanes(seed.row(kOwnValue) + first, prices.value);
    write_lanes(seed.row(kTripWeight) + first, prices.onward * weight);
  });
  workgroup.sync();  // The trips of every hub are summed.
  const float factor = time_price_factor(problem, seed);
  for (int slot = workgroup.rank(); slot < seed.hub_count; slot += workgroup.size())
    seed.row(kTimePrice)[slot] *= factor;
  workgroup.sync();  // The prices are set.
}

template <class Team>
HUBFRONT_KERNEL bool room_is_scarce(const Team& team, const ProblemView& problem, const Seed& seed) {
  return count_where(team, seed.hub_count, [&](int slot) {
           return seed.row(kRoomPrice)[slot] > 0 ||
                  seed.row(kSizeSum)[slot] > problem.location.row(kRoomRow)[seed.hubs[slot].node];
         }) > 0;
}

/// Fills in all rows of the seed for its hubs as they are. It starts from the parent's allocation, or else
/// afresh, with each node at the hub that serves it most cheaply.
template <class Workgroup>
HUBFRONT_KERNEL void estimate_allocation(const Workgroup& workgroup, const ProblemView& problem,
                                         const Seed& seed, bool afresh) {
  const LocationView& location = problem.location;
  share_among_teams(workgroup, seed.hub_count, [&](int slot) {
    const auto team = workgroup.team();
    const float* __restrict__ column = location.pairs + location.cell(0, seed.hubs[slot].node);
    float* __restrict__ service = seed.service + slot * seed.node_stride;
    float* __restrict__ reach = seed.reach + slot * seed.node_stride;
    HUBFRONT_OVERLAP_READS
    for (int node = team.rank(); node < seed.node_stride; node += decltype(team)::kSize) {
      const float pair = column[node * kSitesPerTile];
      service[node] = service_of(pair) * seed.cost_weight;
      reach[node] = seed.time_weight > 0 ? reach_of(pair) : 0;
    }
  });
  for (int slot = workgroup.rank(); slot < seed.hub_count; slot += workgroup.size())
    seed.row(kHopPrice)[slot] = seed.row(kTimePrice)[slot] = seed.row(kRoomPrice)[slot] = 0;
  workgroup.sync();  // The hubs have their columns, and no prices.
  for (int pricings = 0;; ++pricings) {
    allocate_nodes(workgroup, problem, seed);
    if (pricings == 0 && !afresh) allocate_as_parent(workgroup, problem, seed);
    sum_clusters(workgroup, problem, seed);
    if (pricings >= kPricingsOverLimit ||
        (pricings >= kPricings && !room_is_scarce(workgroup.team(), problem, seed)))
      return;
    workgroup.sync();  // Every member has finished reading the prices.
    price_hubs(workgroup, problem, seed, pricings == 0);
  }
}

}  // namespace hubfront
