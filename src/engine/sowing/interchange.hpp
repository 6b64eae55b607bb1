// Chooses an exchange of hubs, at random or by estimating every exchange at once.
//
// The estimate is the fast interchange of the p-median problem (Whitaker 1983), at the prices of
// allocation.hpp. If a site opens, each node that it serves more cheaply goes there. If a hub closes as well,
// each of that hub's nodes goes to the site or to its second best hub. One pass over all pairs of a node and
// a site gives the sums for all exchanges. Each lane takes a site.
#pragma once

#include "engine/sowing/allocation.hpp"

namespace hubfront {

/// What it counts if the hubs together lack room for the whole flow.
inline constexpr float kShortageWeight = 256;

/// A CPU starts to read the cells of a client this many clients early.
inline constexpr int kClientsAhead = 24;

/// Keeps the best of the exchanges that one member sees.
class ExchangeJudge {
 public:
  HUBFRONT_KERNEL ExchangeJudge(const ProblemView& problem, const Ground& ground, const Sowing& sowing,
                                Seed& seed)
      : problem_(problem), ground_(ground), sowing_(sowing), seed_(seed), salt_(seed.random_word()) {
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
      if (lane_of(value, lane) <= bound() && ground_.rules[site] == SiteRule::optional &&
          !seed_.has_hub(site))
        consider(lane_of(value, lane), slot, site);
    }
  }

  HUBFRONT_KERNEL void consider(float value, int slot, int site) {
    const std::uint32_t key =
        key_ + (site == kNone ? 0 : hub_key(site)) - (slot == kNone ? 0 : hub_key(seed_.hubs[slot].node));
    const float noise = static_cast<float>(scramble(key ^ salt_) >> 8) * 0x1p-24F * sowing_.noise;
    best_ = better(best_, {value + (tedium_of(key) + noise), slot, site});
  }

  /// The best exchange that any member has seen, with its value against staying. If there is none, it has
  /// neither slot nor site.
  template <class Crew>
  HUBFRONT_KERNEL Exchange verdict(const Crew& crew) {
    const auto team = crew.team();
    constexpr int kSize = decltype(team)::kSize;
    best_ = reduce(team, best_, [](const Exchange& a, const Exchange& b) { return better(a, b); });
    if (team.rank() == 0) seed_.proposals[crew.rank() / kSize] = best_;
    crew.sync();  // Every team has proposed an exchange.
    for (int other = 0; other < crew.size() / kSize; ++other) best_ = better(best_, seed_.proposals[other]);
    return {best_.value - tedium_of(key_), best_.slot, best_.site};
  }

 private:
  [[nodiscard]] HUBFRONT_KERNEL float bound() const { return best_.value; }
  [[nodiscard]] HUBFRONT_KERNEL float tedium_of(std::uint32_t key) const {
    return sowing_.tedium * static_cast<float>(ground_.tried[key % kTallySize]);
  }

  /// Only `other` may have a value that is not a number.
  HUBFRONT_KERNEL static Exchange better(const Exchange& one, const Exchange& other) {
    const bool earlier = other.slot < one.slot || (other.slot == one.slot && other.site < one.site);
    return other.value < one.value || (other.value == one.value && earlier) ? other : one;
  }

  const ProblemView& problem_;
  const Ground& ground_;
  const Sowing& sowing_;
  const Seed& seed_;
  std::uint32_t salt_;
  std::uint32_t key_ = 0;
  float room_ = 0;
  Exchange best_{kNoPrice, kNone, kNone};
};

HUBFRONT_KERNEL bool may_close(const Ground& ground, const Seed& seed, int slot) {
  return ground.rules[seed.hubs[slot].node] != SiteRule::forced;
}

/// Lists the nodes that must be served in `clients`, hub by hub.
template <class Crew>
HUBFRONT_KERNEL void list_clients(const Crew& crew, const ProblemView& problem, const Seed& seed) {
  const LocationView& location = problem.location;
  const auto team = crew.team();
  share_among_teams(crew, seed.hub_count, [&](int slot) {
    Client* client = seed.clients;
    for (int earlier = 0; earlier < slot; ++earlier) client += to_int(seed.row(kNodeSum)[earlier]);
    for (int node = team.rank(); node - team.rank() < problem.nodes; node += decltype(team)::kSize) {
      const bool own = node < problem.nodes && seed.row(kBestSlot)[node] == to_float(slot) &&
                       location.row(kIsStopRow)[node] > 0;
      const unsigned owned = team.ballot(own);
      if (own) {
        client[votes_before(team, owned)] = {seed.row(kBestPrice)[node], seed.row(kSecondPrice)[node],
                                             location.row(kLoadRow)[node], node};
      }
      client += count_bits(owned);
    }
  });
  crew.sync();  // The clients are listed.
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
HUBFRONT_KERNEL void estimate_openings(const ProblemView& problem, const Ground& ground, const Seed& seed,
                                       int first, float* sums, ExchangeJudge& judge) {
  const LocationView& location = problem.location;
  const auto sites = lane_indices<F>(problem, first, problem.nodes);
  const SitePrices<F> prices = price_sites(problem, seed, sites);
  const F time_price = prices.onward * time_price_factor(seed);
  const float* tile = location.pairs + location.cell(0, first);

  F opening = 0.0F;  // The change in what the nodes pay if the site opens,
  F drawn = 0.0F;    // and the flow that it draws.
  const Client* client = seed.clients;
  const Client* last = client;
  for (int slot = 0; slot < seed.hub_count; ++slot) last += to_int(seed.row(kNodeSum)[slot]);
  for (int slot = 0; slot < seed.hub_count; ++slot) {
    F closing = 0.0F;  // The further change if this hub closes too,
    F orphans = 0.0F;  // and the further flow.
    const int count = to_int(seed.row(kNodeSum)[slot]);
    HUBFRONT_OVERLAP_READS
    for (int c = 0; c < count; ++c, ++client) {
      const Client own = *client;
      if constexpr (LaneTypes<F>::kCount > 1) {
        __builtin_prefetch(tile +
                           (client + kClientsAhead < last ? client[kClientsAhead].node : 0) * kSitesPerTile);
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
    store_lanes(sums + slot * kSumsPerPair * seed.crew_stride, closing);
    store_lanes(sums + (slot * kSumsPerPair + 1) * seed.crew_stride, orphans);
  }

  const F room = read_lanes<F>(location.row(kRoomRow) + first);
  if (seed.hub_count < ground.most_hubs) {
    judge.consider_sites(
        opening + prices.value + loss_to_limit(0.0F - opening, drawn, room) + judge.shortage(0, room), kNone,
        first);
  }
  for (int slot = 0; slot < seed.hub_count; ++slot) {
    if (!may_close(ground, seed, slot)) continue;
    const F change = opening + read_lanes<F>(sums + slot * kSumsPerPair * seed.crew_stride);
    const F flow = drawn + read_lanes<F>(sums + (slot * kSumsPerPair + 1) * seed.crew_stride);
    // The site was priced with a link to this hub, and with hops to the load that it now takes from there.
    const RankingArc<F> arc = mean_arc(problem, seed.hubs[slot].node, sites);
    const F inherited =
        lane_min(flow / lane_max(seed.row(kSizeSum)[slot], kLeastShare), 1.0F) * seed.row(kLoadSum)[slot];
    const F overpriced =
        (arc.link_cost + arc.unit_cost * location.hop_rate * inherited * inherited) * seed.cost_weight;
    const float closed = seed.row(kRoomPrice)[slot] * judge.room_of(slot) - seed.row(kOwnValue)[slot];
    judge.consider_sites(change + (prices.value - overpriced) + closed +
                             loss_to_limit(seed.row(kRegretSum)[slot] - change, flow, room) +
                             judge.shortage(judge.room_of(slot), room),
                         slot, first);
  }
}

/// The exchange of best estimate. The seed's allocation must be estimated.
template <class Crew>
HUBFRONT_KERNEL Exchange best_exchange(const Crew& crew, const ProblemView& problem, const Ground& ground,
                                       const Sowing& sowing, Seed& seed) {
  ExchangeJudge judge(problem, ground, sowing, seed);
  list_clients(crew, problem, seed);
  for (int slot = crew.rank(); seed.hub_count > ground.least_hubs && slot < seed.hub_count;
       slot += crew.size()) {
    if (!may_close(ground, seed, slot)) continue;
    const float room = judge.room_of(slot);
    judge.consider(seed.row(kRegretSum)[slot] + seed.row(kRoomPrice)[slot] * room -
                       seed.row(kOwnValue)[slot] + judge.shortage(room, 0.0F),
                   slot, kNone);
  }
  for_each_vector(crew, problem.nodes, [&](int first) {
    bool any_optional = false;
    for (int site = first; site < lane_min(first + LaneTypes<typename Crew::Floats>::kCount, problem.nodes);
         ++site)
      any_optional = any_optional || ground.rules[site] == SiteRule::optional;
    if (any_optional)
      estimate_openings<typename Crew::Floats>(problem, ground, seed, first, seed.pair_sums + crew.rank(),
                                               judge);
  });
  return judge.verdict(crew);
}

/// A random index below `count` for which the condition holds, or kNone.
template <class Team, class Condition>
HUBFRONT_KERNEL int random_index(const Team& team, Seed& seed, int count, const Condition& holds) {
  int left = seed.random_below(count_where(team, count, holds));
  for (int first = 0; first < count; first += Team::kSize) {
    const bool matches = first + team.rank() < count && holds(first + team.rank());
    const unsigned votes = team.ballot(matches);
    if (left < count_bits(votes))
      return first + lowest_bit(team.ballot(matches && votes_before(team, votes) == left));
    left -= count_bits(votes);
  }
  return kNone;
}

/// Where the number of hubs is free, a quarter of these exchanges only open a hub, and a quarter only close
/// one.
template <class Team>
HUBFRONT_KERNEL Exchange random_exchange(const Team& team, const ProblemView& problem, const Ground& ground,
                                         Seed& seed) {
  const int slot =
      random_index(team, seed, seed.hub_count, [&](int k) { return may_close(ground, seed, k); });
  const int site = random_index(team, seed, problem.nodes, [&](int node) {
    return ground.rules[node] == SiteRule::optional && !seed.has_hub(node);
  });
  const int kind = seed.random_below(4);
  if (seed.hub_count < ground.most_hubs && site != kNone && (kind == 0 || slot == kNone))
    return {0, kNone, site};
  if (seed.hub_count > ground.least_hubs && (kind == 1 || site == kNone)) return {0, slot, kNone};
  return slot == kNone || site == kNone ? Exchange{0, kNone, kNone} : Exchange{0, slot, site};
}

}  // namespace hubfront
