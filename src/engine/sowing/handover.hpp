// A handover gives all routes of a busy hub to another site.
//
// Flow within a hub needs no hop, so one hub often serves most nodes. No walk can move them to another hub,
// because the first to leave pay for hops to all the others. No exchange can either, if both sites are to
// stay hubs.
#pragma once

#include "engine/sowing/random_exchange.hpp"

namespace hubfront {

/// The giver is the hub of a random route. The taker is another hub, whose routes then go to the giver, or a
/// site that opens in place of a random hub. Returns whether anything has changed.
template <class Workgroup>
HUBFRONT_KERNEL bool hand_over(const Workgroup& workgroup, const ProblemView& problem,
                               const SowingLimits& limits, Seed& seed) {
  const auto team = workgroup.team();
  const auto has_stops = [&](int r) { return !is_hub(seed.sources[seed.routes[r].start]); };
  const int route = random_index(team, seed, seed.parent_routes, has_stops);
  if (route == kNone) return false;
  const int giver = seed.routes[route].hub;
  const int closing =
      random_index(team, seed, seed.hub_count, [&](int slot) { return may_close(limits, seed, slot); });
  const bool opens = seed.random_below(4) > 0 && closing != kNone;
  const ChangeRoom changes(limits, seed);
  const int taker = random_index(team, seed, problem.nodes, [&](int node) {
    return node != giver && (seed.has_hub(node) || (opens && changes.may_open(limits, seed, closing, node)));
  });
  if (taker == kNone) return false;
  seed.kept_open = taker;
  const bool is_new = !seed.has_hub(taker);
  if (is_new) make_exchange(workgroup, seed, closing, taker);
  workgroup.sync();  // Every member has finished reading the routes.
  if (is_new && workgroup.rank() == 0) seed.hubs[closing].predecessor = taker;
  for (int r = workgroup.rank(); r < seed.parent_routes; r += workgroup.size()) {
    int& hub = seed.routes[r].hub;
    if (has_stops(r)) hub = hub == giver ? taker : hub == taker ? giver : hub;
  }
  workgroup.sync();  // The routes have their new hubs.
  return true;
}

}  // namespace hubfront
