// Chooses the routes that a seed takes from its donor. A chosen route has the slot of its hub; the others
// have kNone. Their stops leave the parent's routes when the seed's genes are written.
#pragma once

#include "engine/sowing/random_exchange.hpp"

namespace hubfront {

/// Whether the parent lacks a route of the donor, and could have it.
HUBFRONT_KERNEL bool is_new_route(const Seed& seed, const SourceRoute& route) {
  const SourceRoute& own = seed.routes[seed.route_of[node_of(seed.sources[route.start])]];
  bool same = own.hub == route.hub && own.count == route.count;
  for (int t = 0; same && t < route.count; ++t)
    same = seed.sources[own.start + t] == seed.sources[route.start + t];
  return !same && seed.has_hub(route.hub);
}

/// Partition crossover: starts with a route that the parent lacks. Each route of the parent that loses a stop
/// to it brings in the donor's routes for its other stops, and so on. Once none is left, the group serves
/// just the stops of the routes that it replaces.
template <class Workgroup>
HUBFRONT_KERNEL void cross_routes(const Workgroup& workgroup, Seed& seed) {
  const SourceRoute* donated = seed.routes + seed.parent_routes;
  const int first = random_index(workgroup.team(), seed, seed.route_count - seed.parent_routes,
                                 [&](int r) { return is_new_route(seed, donated[r]); });
  workgroup.sync();  // Every member has finished reading the routes.
  int queued = 0;
  const auto choose = [&](int r) {
    if (r == kNone || seed.routes[r].slot != kNone || !seed.has_hub(seed.routes[r].hub)) return;
    seed.routes[r].slot = seed.slot_of(seed.routes[r].hub);
    seed.queue[queued++] = r;
  };
  if (workgroup.rank() == 0 && first != kNone) choose(seed.parent_routes + first);
  for (int done = 0; done < queued; ++done) {
    const SourceRoute route = seed.routes[seed.queue[done]];
    for (int q = route.start; q < route.start + route.count; ++q) {
      const SourceRoute own = seed.routes[seed.route_of[node_of(seed.sources[q])]];
      for (int t = 0; t < own.count; ++t)
        choose(seed.route_of[seed.node_stride + node_of(seed.sources[own.start + t])]);
    }
  }
  workgroup.sync();  // The routes are chosen.
}

/// Takes a random hub of the donor with its routes. If the parent lacks it, it replaces the nearest hub that
/// the donor lacks, or else is added. Nothing is taken if the limits on changes forbid that. Returns whether
/// the hubs have changed.
template <class Workgroup>
HUBFRONT_KERNEL bool cross_hub(const Workgroup& workgroup, const ProblemView& problem,
                               const SowingLimits& limits, Seed& seed) {
  const Gene* donor = seed.sources + seed.node_stride;
  const int given = node_of(
      donor[random_index(workgroup.team(), seed, problem.nodes, [&](int q) { return is_hub(donor[q]); })]);
  const bool opens = !seed.has_hub(given);
  if (opens) {
    int nearest = kNone;
    float least = 0;
    for (int slot = 0; slot < seed.hub_count; ++slot) {
      const int node = seed.hubs[slot].node;
      const bool shared = count_where(workgroup.team(), problem.nodes, [&](int q) {
                            return is_hub(donor[q]) && node_of(donor[q]) == node;
                          }) > 0;
      const float distance = round_trip(problem, node, given);
      if (shared || (nearest != kNone && distance >= least)) continue;
      nearest = slot;
      least = distance;
    }
    if (!ChangeRoom(limits, seed).allows(limits, seed, nearest, given)) return false;
    make_exchange(workgroup, seed, nearest, given);
  }
  const int slot = seed.slot_of(given);
  for (int r = seed.parent_routes + workgroup.rank(); r < seed.route_count; r += workgroup.size()) {
    if (seed.routes[r].hub == given) seed.routes[r].slot = slot;
  }
  workgroup.sync();  // The routes are chosen.
  return opens;
}

}  // namespace hubfront
