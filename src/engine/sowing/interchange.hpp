// Chooses an exchange of hubs by estimating every exchange at once.
//
// The estimate is the fast interchange of the p-median problem (Whitaker 1983), at the prices of
// allocation.hpp. If a site opens, each node that it serves more cheaply goes there. If a hub closes as well,
// each of that hub's nodes goes to the site or to its second best hub. One pass over all pairs of a node and
// a site gives the sums for all exchanges. Each lane takes a site.
#pragma once

#include "engine/sowing/allocation.hpp"
#include "engine/sowing/change_room.hpp"

namespace hubfront {

/// The penalty on a set of hubs that together lack room for the flow, for a shortage of all of it.
inline constexpr float kShortageWeight = 256;

/// A CPU starts to read the cells of a served node this many served nodes early.
inline constexpr int kNodesAhead = 24;
/// The hint that makes a prefetch stop at the second level of the cache.
inline constexpr int kIntoSecondLevel = 2;

/// The better of two exchanges. Only `other` may have a value that is not a number.
HUBFRONT_KERNEL Exchange better_exchange(const Exchange& one, const Exchange& other) {
  const bool earlier = other.slot < one.slot || (other.slot == one.slot && other.site < one.site);
  return other.value < one.value || (other.value == one.value && earlier) ? other : one;
}

/// Keeps the best of the exchanges that one member sees.
class ExchangeJudge {
 public:
  HUBFRONT_KERNEL ExchangeJudge(const ProblemView& problem, const SowingLimits& limits, const Sowing& sowing,
                                Seed& seed)
      : problem_(problem),
        limits_(limits),
        sowing_(sowing),
        seed_(seed),
        changes_(limits, seed),
        salt_(seed.random_word()) {
    for (int slot = 0; slot < seed.hub_count; ++slot) {
      key_ += hub_key(seed.hubs[slot].node);
      room_ += room_of(slot);
    }
  }

  [[nodiscard]] HUBFRONT_KERNEL float room_of(int slot) const {
    return problem_.location.row(kRoomRow)[seed_.hubs[slot].node];
  }

  /// The change in the shortage of room, if this much is lost and that much is gained.
  template <class F>
  [[nodiscard]] HUBFRONT_KERNEL F shortage(float lost, const F& gained) const {
    constexpr float kAll = 1 - 0x1p-18F;
    return (lane_max(kAll - (room_ - lost) - gained, 0.0F) - lane_max(kAll - room_, 0.0F)) * kShortageWeight;
  }

  /// Considers one exchange for each lane, with the sites from `first` on.
  template <class F>
  HUBFRONT_KERNEL void consider_sites(const F& value, int slot, int first) {
    if (!any_lane(value <= bound())) return;
    for (int lane = 0; lane < LaneTypes<F>::kCount && first + lane < problem_.nodes; ++lane) {
      const int site = first + lane;
      if (lane_of(value, lane) <= bound() && is_optional(limits_.site_status[site]) && !seed_.has_hub(site) &&
          site != seed_.kept_closed)
        consider(lane_of(value, lane), slot, site);
    }
  }

  HUBFRONT_KERNEL void consider(float value, int slot, int site) {
    if (!changes_.allows(limits_, seed_, slot, site)) return;
    const std::uint32_t key =
        key_ + (site == kNone ? 0 : hub_key(site)) - (slot == kNone ? 0 : hub_key(seed_.hubs[slot].node));
    const float noise = static_cast<float>(scramble(key ^ salt_) >> 8) * 0x1p-24F * sowing_.noise;
    best_ = better_exchange(best_, {value + (revisit_penalty_of(key) + noise), slot, site});
  }

  /// The best exchange that any member has seen, with its value against staying. If there is none, it has
  /// neither slot nor site.
  template <class Workgroup>
  HUBFRONT_KERNEL Exchange verdict(const Workgroup& workgroup) {
    const auto team = workgroup.team();
    constexpr int kSize = decltype(team)::kSize;
    best_ = reduce(team, best_, [](const Exchange& a, const Exchange& b) { return better_exchange(a, b); });
    if (team.rank() == 0) seed_.proposals[workgroup.rank() / kSize] = best_;
    workgroup.sync();  // Every team has proposed an exchange.
    for (int other = 0; other < workgroup.size() / kSize; ++other)
      best_ = better_exchange(best_, seed_.proposals[other]);
    return {best_.value - revisit_penalty_of(key_), best_.slot, best_.site};
  }

 private:
  [[nodiscard]] HUBFRONT_KERNEL float bound() const { return best_.value; }
  [[nodiscard]] HUBFRONT_KERNEL float revisit_penalty_of(std::uint32_t key) const {
    return sowing_.revisit_penalty * static_cast<float>(limits_.tried[key % kTrialCounters]);
  }

  const ProblemView& problem_;
  const SowingLimits& limits_;
  const Sowing& sowing_;
  const Seed& seed_;
  ChangeRoom changes_;
  std::uint32_t salt_;
  std::uint32_t key_ = 0;
  float room_ = 0;
  Exchange best_{kNoPrice, kNone, kNone};
};

HUBFRONT_KERNEL bool may_close(const SowingLimits& limits, const Seed& seed, int slot) {
  const int node = seed.hubs[slot].node;
  return limits.site_status[node] != SiteStatus::forced && node != seed.kept_open;
}

/// Lists the nodes that must be served in `served_nodes`, hub by hub.
template <class Workgroup>
HUBFRONT_KERNEL void list_served_nodes(const Workgroup& workgroup, const ProblemView& problem,
                                       const Seed& seed) {
  const LocationView& location = problem.location;
  const auto team = workgroup.team();
  share_among_teams(workgroup, seed.hub_count, [&](int slot) {
    ServedNode* served = seed.served_nodes;
    for (int earlier = 0; earlier < slot; ++earlier) served += to_int(seed.row(kNodeSum)[earlier]);
    for (int node = team.rank(); node - team.rank() < problem.nodes; node += decltype(team)::kSize) {
      const bool own = node < problem.nodes && seed.row(kBestSlot)[node] == to_float(slot) &&
                       location.row(kIsStopRow)[node] > 0;
      const unsigned owned = team.ballot(own);
      if (own) {
        served[votes_before(team, owned)] = {seed.row(kBestPrice)[node], seed.row(kSecondPrice)[node],
                                             location.row(kLoadRow)[node], node};
      }
      served += count_bits(owned);
    }
  });
  workgroup.sync();  // The served nodes are listed.
}

/// What a site loses of its benefit to the nodes that it draws, if it lacks the room for them. Those that
/// gain least are turned away first.
template <class F>
HUBFRONT_KERNEL F loss_to_limit(const F& benefit, const F& drawn, const F& room) {
  const F excess = lane_max(drawn - room, 0.0F) / lane_max(drawn, kLeastShare);
  return lane_max(benefit, 0.0F) * excess * excess;
}

/// Estimates all exchanges that open one of the sites from `first` on. `sums` is this member's column of
/// Seed::pair_sums.
template <class F>
HUBFRONT_KERNEL void estimate_openings(const ProblemView& problem, const SowingLimits& limits,
                                       const Seed& seed, int first, float* sums, ExchangeJudge& judge) {
  const LocationView& location = problem.location;
  const auto sites = lane_indices<F>(problem, first, problem.nodes);
  const SitePrices<F> prices = price_sites(problem, seed, sites);
  const F time_price = prices.onward * time_price_factor(problem, seed);
  const float* tile = location.pairs + location.cell(0, first);

  F opening = 0.0F;  // The change in what the nodes pay if the site opens,
  F drawn = 0.0F;    // and the flow that it draws.
  const ServedNode* served = seed.served_nodes;
  // A CPU takes several passes over one tile. Each fetches its part of the next tile, so that memory is busy
  // in all of them.
  const int next_tile = lane_min(first + kSitesPerTile, location.stride - 1) / kSitesPerTile * kSitesPerTile;
  [[maybe_unused]] const float* ahead =
      location.pairs + (next_tile + first % kSitesPerTile) * location.stride;
  const ServedNode* last = served;
  for (int slot = 0; slot < seed.hub_count; ++slot) last += to_int(seed.row(kNodeSum)[slot]);
  for (int slot = 0; slot < seed.hub_count; ++slot) {
    F closing = 0.0F;  // The further change if this hub closes too,
    F orphans = 0.0F;  // and the further flow.
    const int count = to_int(seed.row(kNodeSum)[slot]);
    if constexpr (LaneTypes<F>::kCount > 1) {
      const auto next_sites = lane_min(sites + LaneTypes<F>::kCount, problem.nodes - 1);
      problem.ranking.arcs.expect(next_sites, decltype(sites)(seed.hubs[slot].node));
    }
    HUBFRONT_OVERLAP_READS
    for (int c = 0; c < count; ++c, ++served) {
      const ServedNode own = *served;
      if constexpr (LaneTypes<F>::kCount > 1) {
        __builtin_prefetch(tile +
                           (served + kNodesAhead < last ? served[kNodesAhead].node : 0) * kSitesPerTile);
        __builtin_prefetch(ahead, 0, kIntoSecondLevel);
        ahead += LaneTypes<F>::kCount;
      }
      const F pair = read_lanes<F>(tile + own.node * kSitesPerTile);
      const F price =
          service_of(pair) * seed.cost_weight + prices.hops * own.load + reach_of(pair) * time_price;
      const F with_hub = lane_min(price, own.best_price);
      const F size = location.row(kSizeRow)[own.node];
      const F taken = pick(price < own.best_price, size, F(0.0F));
      opening = opening + (with_hub - own.best_price);
      closing = closing + (lane_min(price, own.second_price) - with_hub);
      drawn = drawn + taken;
      orphans = orphans + (pick(price < own.second_price, size, F(0.0F)) - taken);
    }
    write_lanes(sums + slot * kSumsPerPair * seed.workgroup_stride, closing);
    write_lanes(sums + (slot * kSumsPerPair + 1) * seed.workgroup_stride, orphans);
  }

  const F room = read_lanes<F>(location.row(kRoomRow) + first);
  if (seed.hub_count < limits.most_hubs) {
    judge.consider_sites(
        opening + prices.value + loss_to_limit(0.0F - opening, drawn, room) + judge.shortage(0, room), kNone,
        first);
  }
  for (int slot = 0; slot < seed.hub_count; ++slot) {
    if (!may_close(limits, seed, slot)) continue;
    const F change = opening + read_lanes<F>(sums + slot * kSumsPerPair * seed.workgroup_stride);
    const F flow = drawn + read_lanes<F>(sums + (slot * kSumsPerPair + 1) * seed.workgroup_stride);
    // The site was priced with a link to this hub, and with hops to the load that it now takes from there.
    const HopEstimate<F> hop = estimate_hop(problem, seed.hubs[slot].node, sites);
    const F inherited =
        lane_min(flow / lane_max(seed.row(kSizeSum)[slot], kLeastShare), 1.0F) * seed.row(kLoadSum)[slot];
    const F overpriced =
        (hop.fixed + (hop.unit_cost * location.hop_rate + hop.trucks) * inherited * inherited) *
        seed.cost_weight;
    const float closed = seed.row(kRoomPrice)[slot] * judge.room_of(slot) - seed.row(kOwnValue)[slot];
    judge.consider_sites(change + (prices.value - overpriced) + closed +
                             loss_to_limit(seed.row(kRegretSum)[slot] - change, flow, room) +
                             judge.shortage(judge.room_of(slot), room),
                         slot, first);
  }
}

/// The exchange of best estimate. The seed's allocation must be estimated.
template <class Workgroup>
HUBFRONT_KERNEL Exchange best_exchange(const Workgroup& workgroup, const ProblemView& problem,
                                       const SowingLimits& limits, const Sowing& sowing, Seed& seed) {
  ExchangeJudge judge(problem, limits, sowing, seed);
  list_served_nodes(workgroup, problem, seed);
  for (int slot = workgroup.rank(); seed.hub_count > limits.least_hubs && slot < seed.hub_count;
       slot += workgroup.size()) {
    if (!may_close(limits, seed, slot)) continue;
    const float room = judge.room_of(slot);
    judge.consider(seed.row(kRegretSum)[slot] + seed.row(kRoomPrice)[slot] * room -
                       seed.row(kOwnValue)[slot] + judge.shortage(room, 0.0F),
                   slot, kNone);
  }
  for_each_vector(workgroup, problem.nodes, [&](int first) {
    bool any_optional = false;
    for (int site = first;
         site < lane_min(first + LaneTypes<typename Workgroup::Floats>::kCount, problem.nodes); ++site)
      any_optional = any_optional || is_optional(limits.site_status[site]);
    if (any_optional)
      estimate_openings<typename Workgroup::Floats>(problem, limits, seed, first,
                                                    seed.pair_sums + workgroup.rank(), judge);
  });
  return judge.verdict(workgroup);
}

}  // namespace hubfront
