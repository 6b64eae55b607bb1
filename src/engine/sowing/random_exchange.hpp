// Chooses an exchange of hubs at random.
#pragma once

#include "engine/sowing/interchange.hpp"

namespace hubfront {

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

/// What it costs to go between two nodes and back, as a measure of how far apart they are.
HUBFRONT_KERNEL float round_trip(const ProblemView& problem, int one, int other) {
  const RankingArc<float> there = problem.ranking.arcs(one, other);
  const RankingArc<float> back = problem.ranking.arcs(other, one);
  return (there.unit_cost + back.unit_cost) + (there.link_cost + back.link_cost);
}

/// A random site that may open in place of a hub, or kNone. Its chance falls with the cube of its distance
/// from that hub.
template <class Team>
HUBFRONT_KERNEL int site_near(const Team& team, const ProblemView& problem, const SowingLimits& limits,
                              const ChangeRoom& changes, Seed& seed, int slot) {
  const int node = seed.hubs[slot].node;
  const std::uint32_t salt = seed.random_word();
  Exchange best{kNoPrice, kNone, kNone};
  for (int site = team.rank(); site < problem.nodes; site += Team::kSize) {
    if (!changes.may_open(limits, seed, slot, site)) continue;
    // Each site draws an exponential number whose mean is the cube of its distance, and the least draw wins.
    // The value that is compared is the logarithm of that draw.
    const float draw = -rough_log2(static_cast<float>((scramble(salt ^ hub_key(site)) >> 8) + 1) * 0x1p-24F);
    const float distance = lane_max(round_trip(problem, node, site), 0x1p-60F);
    best =
        better_exchange(best, {3 * rough_log2(distance) + rough_log2(lane_max(draw, 0x1p-10F)), kNone, site});
  }
  return reduce(team, best, [](const Exchange& a, const Exchange& b) { return better_exchange(a, b); }).site;
}

/// Where the number of hubs is free, a quarter of these exchanges only open a hub, and a quarter only close
/// one, unless they stay near.
template <class Team>
HUBFRONT_KERNEL Exchange random_exchange(const Team& team, const ProblemView& problem,
                                         const SowingLimits& limits, bool stays_near, Seed& seed) {
  const ChangeRoom changes(limits, seed);
  const int slot =
      random_index(team, seed, seed.hub_count, [&](int k) { return may_close(limits, seed, k); });
  if (stays_near && slot != kNone) {
    const int near = site_near(team, problem, limits, changes, seed, slot);
    if (near != kNone) return {0, slot, near};
  }
  const int site = random_index(team, seed, problem.nodes,
                                [&](int node) { return changes.may_open(limits, seed, slot, node); });
  const int kind = seed.random_below(4);
  if (seed.hub_count < limits.most_hubs && site != kNone && (kind == 0 || slot == kNone) &&
      changes.allows(limits, seed, kNone, site))
    return {0, kNone, site};
  if (seed.hub_count > limits.least_hubs && (kind == 1 || site == kNone) &&
      changes.allows(limits, seed, slot, kNone))
    return {0, slot, kNone};
  return slot == kNone || site == kNone ? Exchange{0, kNone, kNone} : Exchange{0, slot, site};
}

}  // namespace hubfront
