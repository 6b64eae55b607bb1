// Estimates which hub serves each node of a seed, and the prices at which it does.
//
// A node pays a hub for four things, and goes to the hub where their sum is least:
//   its service, from LocationView;
//   the hops of its load, as if its flow went to all hubs in proportion to their loads;
//   its time, by the rate at which the smooth maximum of all trips grows with the weight of its own leg;
//   its room, at a Lagrange multiplier that rises while the hub is over its limit.
// The prices depend on the allocation, so the two are worked out in turn a few times. Flow within a hub needs
// no hop, so a large hub attracts more nodes, and where this settles depends on where it starts.
#pragma once

#include "kernels/parent.hpp"
#include "kernels/sowing/seed.hpp"

namespace hubfront {

/// How often prices are set, and how often if a hub is over its limit.
inline constexpr int kPricings = 3;
inline constexpr int kPricingsOverLimit = 10;
/// Above every price.
inline constexpr float kNoPrice = 0x1p100F;
/// A hub counts as having at least this share of the flow, where a price is divided by that.
inline constexpr float kLeastShare = 0x1p-20F;

/// Calls `visit` with the first index of each vector of lanes that this member takes, up to `count`.
template <class Team, class Visit>
HUBFRONT_KERNEL void for_each_vector(const Team& team, int count, const Visit& visit) {
  constexpr int kWidth = LaneTypes<typename Team::Floats>::kCount;
  for (int first = team.rank() * kWidth; first < count; first += Team::kSize * kWidth) visit(first);
}

template <class F>
HUBFRONT_KERNEL F read_lanes(const float* first) {
  F lanes;
  load_lanes(first, lanes);
  return lanes;
}

/// The indices from `first` on, one in each lane. Those from `count` on are replaced by the last before it.
template <class F>
HUBFRONT_KERNEL auto lane_indices(const ProblemView& problem, int first, int count) {
  return to_int(lane_min(read_lanes<F>(problem.location.row(kIndexRow) + first), to_float(count - 1)));
}

/// The two arcs between a hub and a site as one, with the mean of their costs and the longer of their times.
template <class I>
HUBFRONT_KERNEL RankingArc<FloatsOf<I>> mean_arc(const ProblemView& problem, int hub, const I& site) {
  const RankingArc<FloatsOf<I>> there = ranking_arc(problem, I(hub), site);
  const RankingArc<FloatsOf<I>> back = ranking_arc(problem, site, I(hub));
  return {(there.unit_cost + back.unit_cost) * 0.5F, (there.link_cost + back.link_cost) * 0.5F,
          lane_max(there.time, back.time), 0.0F};
}

/// What follows for a site from its arcs to the hubs.
template <class F>
struct SitePrices {
  F hops;    ///< For each share of the load.
  F onward;  ///< The weight of the wait there and of all ways on from there.
  F value;   ///< Of having it as a hub, with its links to the others.
};

template <class I>
HUBFRONT_KERNEL SitePrices<FloatsOf<I>> price_sites(const ProblemView& problem, const Seed& seed,
                                                    const I& site) {
  using F = FloatsOf<I>;
  const LocationView& location = problem.location;
  F hops = 0.0F;
  F onward = 0.0F;
  F links = 0.0F;
  for (int slot = 0; slot < seed.hub_count; ++slot) {
    const RankingArc<F> arc = mean_arc(problem, seed.hubs[slot].node, site);
    hops = hops + arc.unit_cost * seed.row(kHubLoad)[slot];
    links = links + arc.link_cost;
    if (seed.time_weight > 0)
      onward = onward +
               location.weight_of(arc.time * problem.ranking.hub_time_factor) * seed.row(kHubWeight)[slot];
  }
  return {hops * (location.hop_rate * seed.cost_weight),
          onward * look_up(site, [&](std::size_t m) { return location.row(kWaitRow)[m]; }),
          links * seed.cost_weight + look_up(site, [&](std::size_t m) { return seed.row(kSiteValue)[m]; })};
}

/// What turns SitePrices::onward into the price of a leg of weight 1.
HUBFRONT_KERNEL float time_price_factor(const Seed& seed) {
  float weight = 0;
  for (int slot = 0; slot < seed.hub_count; ++slot) weight += seed.row(kTripWeight)[slot];
  return weight > 0 ? seed.time_weight / weight : 0;
}

/// Finds each node's best hub and its prices there and at the second best.
template <class Team>
HUBFRONT_KERNEL void allocate_nodes(const Team& team, const ProblemView& problem, const Seed& seed) {
  using F = typename Team::Floats;
  for_each_vector(team, problem.nodes, [&](int first) {
    const F load = read_lanes<F>(problem.location.row(kLoadRow) + first);
    const F size = read_lanes<F>(problem.location.row(kSizeRow) + first);
    F best = kNoPrice;
    F second = kNoPrice;
    F best_slot = 0.0F;
    for (int slot = 0; slot < seed.hub_count; ++slot) {
      const int cell = slot * seed.node_stride + first;
      const F price = read_lanes<F>(seed.service + cell) + load * seed.row(kHopPrice)[slot] +
                      read_lanes<F>(seed.reach + cell) * seed.row(kTimePrice)[slot] +
                      size * seed.row(kRoomPrice)[slot];
      second = lane_min(second, lane_max(price, best));
      best_slot = pick(price < best, F(to_float(slot)), best_slot);
      best = lane_min(best, price);
    }
    store_lanes(seed.row(kBestPrice) + first, best);
    store_lanes(seed.row(kSecondPrice) + first, second);
    store_lanes(seed.row(kBestSlot) + first, best_slot);
  });
  team.sync();  // Every node has its hub.
}

/// Takes each node to the hub that has the place of its hub in the parent, if there is one.
template <class Team>
HUBFRONT_KERNEL void allocate_as_parent(const Team& team, const ProblemView& problem, const Seed& seed) {
  for (int node = team.rank(); node < problem.nodes; node += Team::kSize) {
    if (seed.has_hub(node) || seed.route_of[node] == kNone) continue;
    const int hub = seed.routes[seed.route_of[node]].hub;
    for (int slot = 0; slot < seed.hub_count; ++slot) {
      if (seed.hubs[slot].predecessor == hub) seed.row(kBestSlot)[node] = to_float(slot);
    }
  }
  team.sync();  // Every node has its hub.
}

/// Sums up the nodes of each hub, with a lane for each hub.
template <class Team>
HUBFRONT_KERNEL void sum_clusters(const Team& team, const ProblemView& problem, const Seed& seed) {
  using F = typename Team::Floats;
  const LocationView& location = problem.location;
  for_each_vector(team, seed.hub_count, [&](int first) {
    const F slots = read_lanes<F>(location.row(kIndexRow) + first);
    F sums[] = {0.0F, 0.0F, 0.0F, 0.0F, 0.0F};
    for (int node = 0; node < problem.nodes; ++node) {
      const float slot = seed.row(kBestSlot)[node];
      const F own = pick(slots == slot, F(location.row(kIsStopRow)[node]), F(0.0F));
      sums[kNodeSum] = sums[kNodeSum] + own;
      sums[kLoadSum] = sums[kLoadSum] + own * location.row(kLoadRow)[node];
      sums[kSizeSum] = sums[kSizeSum] + own * location.row(kSizeRow)[node];
      sums[kReachSum] = sums[kReachSum] + own * seed.reach[to_int(slot) * seed.node_stride + node];
      sums[kRegretSum] = sums[kRegretSum] + own * (seed.row(kSecondPrice)[node] - seed.row(kBestPrice)[node]);
    }
    for (int which = kNodeSum; which <= kRegretSum; ++which)
      store_lanes(seed.row(static_cast<SlotRow>(which)) + first, sums[which]);
  });
  team.sync();  // Every hub has its sums.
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
template <class Team>
HUBFRONT_KERNEL void price_hubs(const Team& team, const ProblemView& problem, const Seed& seed,
                                bool is_first) {
  using F = typename Team::Floats;
  const LocationView& location = problem.location;
  for (int slot = team.rank(); slot < seed.hub_count; slot += Team::kSize) {
    const int node = seed.hubs[slot].node;
    const float weight = seed.row(kReachSum)[slot] * location.row(kWaitRow)[node];
    seed.row(kHubLoad)[slot] = seed.row(kLoadSum)[slot];
    // The weights would swing from one allocation to the next, so they go only half of the way.
    seed.row(kHubWeight)[slot] = is_first ? weight : (seed.row(kHubWeight)[slot] + weight) / 2;
    seed.row(kRoomPrice)[slot] = next_room_price(seed, slot, location.row(kRoomRow)[node]);
  }
  team.sync();  // The hubs have their loads and weights.
  for_each_vector(team, seed.hub_count, [&](int first) {
    const auto slots = lane_indices<F>(problem, first, seed.hub_count);
    const auto nodes = look_up(slots, [&](std::size_t slot) { return seed.hubs[slot].node; });
    const SitePrices<F> prices = price_sites(problem, seed, nodes);
    const F weight = look_up(slots, [&](std::size_t slot) {
      return seed.row(kHubWeight)[slot] / location.row(kWaitRow)[seed.hubs[slot].node];
    });
    store_lanes(seed.row(kHopPrice) + first, prices.hops);
    store_lanes(seed.row(kTimePrice) + first, prices.onward);
    store_lanes(seed.row(kOwnValue) + first, prices.value);
    store_lanes(seed.row(kTripWeight) + first, prices.onward * weight);
  });
  team.sync();  // The trips of every hub are summed.
  const float factor = time_price_factor(seed);
  for (int slot = team.rank(); slot < seed.hub_count; slot += Team::kSize)
    seed.row(kTimePrice)[slot] *= factor;
  team.sync();  // The prices are set.
}

HUBFRONT_KERNEL bool room_is_scarce(const ProblemView& problem, const Seed& seed) {
  bool scarce = false;
  for (int slot = 0; slot < seed.hub_count; ++slot) {
    scarce = scarce || seed.row(kRoomPrice)[slot] > 0 ||
             seed.row(kSizeSum)[slot] > problem.location.row(kRoomRow)[seed.hubs[slot].node];
  }
  return scarce;
}

/// Fills in all rows of the seed for its hubs as they are. It starts from the parent's allocation, or else
/// afresh, with each node at the hub that serves it most cheaply.
template <class Team>
HUBFRONT_KERNEL void estimate_allocation(const Team& team, const ProblemView& problem, const Seed& seed,
                                         bool afresh) {
  const LocationView& location = problem.location;
  for (int slot = 0; slot < seed.hub_count; ++slot) {
    const float* column = location.pairs + location.cell(0, seed.hubs[slot].node);
    for (int node = team.rank(); node < seed.node_stride; node += Team::kSize) {
      const float pair = column[node * kSitesPerTile];
      seed.service[slot * seed.node_stride + node] = service_of(pair) * seed.cost_weight;
      seed.reach[slot * seed.node_stride + node] = seed.time_weight > 0 ? reach_of(pair) : 0;
    }
  }
  for (int slot = team.rank(); slot < seed.hub_count; slot += Team::kSize)
    seed.row(kHopPrice)[slot] = seed.row(kTimePrice)[slot] = seed.row(kRoomPrice)[slot] = 0;
  team.sync();  // The hubs have their columns, and no prices.
  for (int pricings = 0;; ++pricings) {
    allocate_nodes(team, problem, seed);
    if (pricings == 0 && !afresh) allocate_as_parent(team, problem, seed);
    sum_clusters(team, problem, seed);
    if (pricings >= (room_is_scarce(problem, seed) ? kPricingsOverLimit : kPricings)) return;
    team.sync();  // Every member has finished reading the prices.
    price_hubs(team, problem, seed, pricings == 0);
  }
}

}  // namespace hubfront
