// Takes the genes of a parent and a donor apart into routes, and puts a seed's genes together from those.
#pragma once

#include "kernels/neighbourhood.hpp"
#include "kernels/route.hpp"
#include "kernels/sowing/allocation.hpp"

namespace hubfront {

/// Copies a row of genes into `sources` and lists its routes. For the parent it enters the hubs too.
template <class Team>
HUBFRONT_KERNEL void read_source(const Team& team, const ProblemView& problem, Seed& seed, const Gene* genes,
                                 bool is_donor) {
  const int offset = is_donor ? seed.node_stride : 0;
  for (int q = team.rank(); q < problem.nodes; q += Team::kSize) {
    seed.sources[offset + q] = genes[q];
    seed.route_of[offset + q] = kNone;
    if (!is_donor) seed.origins[q] = Origin::parent;
  }
  team.sync();  // No node has a route.
  // Every member counts the hubs and the routes, and the members take turns to enter them.
  for (int q = 0, hub = 0; q < problem.nodes && genes[q] != kUnusedGene;) {
    const bool at_hub = is_hub(genes[q]);
    const int count = at_hub ? 1 : route_length(genes, q, problem.nodes);
    const bool listed = !(at_hub && is_donor);
    hub = at_hub ? node_of(genes[q]) : hub;
    if (listed && seed.route_count % Team::kSize == team.rank()) {
      seed.routes[seed.route_count] = {offset + q, count, hub, 0, kNone};
      for (int t = 0; t < count; ++t) seed.route_of[offset + node_of(genes[q + t])] = seed.route_count;
      if (at_hub) {
        seed.hubs[seed.hub_count] = {hub, hub};
        seed.origins[hub] = Origin::hub;
      }
    }
    seed.route_count += listed ? 1 : 0;
    seed.hub_count += listed && at_hub ? 1 : 0;
    q += count;
  }
  if (!is_donor) seed.parent_routes = seed.route_count;
  team.sync();  // The routes are listed.
}

/// Whether the seed has a node on the route with this index, where the node is a stop in the source.
HUBFRONT_KERNEL bool keeps_stop(const ProblemView& problem, const Seed& seed, int route, int node) {
  return seed.origins[node] == (route < seed.parent_routes ? Origin::parent : Origin::donor) &&
         problem.location.row(kIsStopRow)[node] > 0;
}

/// A route as far as its price at a hub depends on it.
struct RouteEnds {
  int first;
  int last;
  int count;
  float out;
  float in;
  float load;
  float size;
};

HUBFRONT_KERNEL RouteEnds ends_of(const ProblemView& problem, const Seed& seed, int r) {
  RouteEnds ends{};
  for (int t = 0; t < seed.routes[r].count; ++t) {
    const int node = node_of(seed.sources[seed.routes[r].start + t]);
    if (!keeps_stop(problem, seed, r, node)) continue;
    const RankingSite<float>& stop = problem.ranking.sites[node];
    ends = {ends.count == 0 ? node : ends.first,
            node,
            ends.count + 1,
            ends.out + stop.out,
            ends.in + stop.in,
            ends.load + problem.location.row(kLoadRow)[node],
            ends.size + problem.location.row(kSizeRow)[node]};
  }
  return ends;
}

/// The cost of the arcs that tie a route to a hub, and the prices of allocation.hpp for the rest.
HUBFRONT_KERNEL float price_of_route(const ProblemView& problem, const Seed& seed, const RouteEnds& route,
                                     int slot) {
  const int hub = seed.hubs[slot].node;
  const RankingArc<float> home = ranking_arc(problem, route.last, hub);
  float cost = home.direct_cost;
  if (route.count > 1) {
    const RankingArc<float> away = ranking_arc(problem, hub, route.first);
    cost = away.link_cost + home.link_cost + route.in * away.unit_cost + route.out * home.unit_cost;
  }
  const float* reach = seed.reach + slot * seed.node_stride;
  return cost * seed.cost_weight + route.load * seed.row(kHopPrice)[slot] +
         route.size * seed.row(kRoomPrice)[slot] +
         (reach[route.first] + reach[route.last]) * (to_float(route.count) / 2) * seed.row(kTimePrice)[slot];
}

/// The slot for a route of the parent. Unless it stays with its hub, the seed's allocation must be estimated.
HUBFRONT_KERNEL int slot_for(const ProblemView& problem, const Seed& seed, Reallocation reallocation, int hub,
                             const RouteEnds& ends) {
  int chosen = kNone;
  for (int slot = 0; slot < seed.hub_count; ++slot) {
    const SeedHub& own = seed.hubs[slot];
    if (own.node == hub ||
        (chosen == kNone && reallocation == Reallocation::inherit && own.predecessor == hub))
      chosen = slot;
  }
  if (chosen != kNone && reallocation == Reallocation::inherit) return chosen;
  const bool to_any = chosen == kNone || reallocation == Reallocation::to_any;
  float least = chosen == kNone ? 0 : price_of_route(problem, seed, ends, chosen);
  for (int slot = 0; slot < seed.hub_count; ++slot) {
    if (!to_any && seed.hubs[slot].node == seed.hubs[slot].predecessor) continue;
    const float price = price_of_route(problem, seed, ends, slot);
    if (chosen != kNone && !(price < least)) continue;
    chosen = slot;
    least = price;
  }
  return chosen;
}

/// Gives the chosen routes of the donor their stops, and every route that has any stops left a hub.
template <class Team>
HUBFRONT_KERNEL void place_routes(const Team& team, const ProblemView& problem, const Seed& seed,
                                  Reallocation reallocation) {
  for (int r = seed.parent_routes + team.rank(); r < seed.route_count; r += Team::kSize) {
    const SourceRoute route = seed.routes[r];
    for (int t = 0; route.slot != kNone && t < route.count; ++t) {
      const int node = node_of(seed.sources[route.start + t]);
      if (!seed.has_hub(node)) seed.origins[node] = Origin::donor;
    }
  }
  team.sync();  // Every node has its origin.
  for (int r = team.rank(); r < seed.route_count; r += Team::kSize) {
    SourceRoute& route = seed.routes[r];
    const RouteEnds ends = ends_of(problem, seed, r);
    route.kept = ends.count;
    route.slot = ends.count == 0
                     ? kNone
                     : slot_for(problem, seed, r < seed.parent_routes ? reallocation : Reallocation::inherit,
                                route.hub, ends);
  }
  team.sync();  // Every route has its hub.
}

/// The place of a hub among the seed's hubs in the genes, where they are in the order of their nodes.
HUBFRONT_KERNEL int place_of(const Seed& seed, int slot) {
  int place = 0;
  for (int other = 0; other < seed.hub_count; ++other)
    place += seed.hubs[other].node < seed.hubs[slot].node ? 1 : 0;
  return place;
}

/// Writes the genes, with a member for each hub. The routes must have their hubs.
template <class Team>
HUBFRONT_KERNEL void write_seed(const Team& team, const ProblemView& problem, const Seed& seed, Gene* genes) {
  for (int slot = team.rank(); slot < seed.hub_count; slot += Team::kSize) {
    SeedHub& hub = seed.hubs[slot];
    int count = 1;
    int disturbance = hub.node == hub.predecessor ? 0 : problem.nodes;
    for (int r = 0; r < seed.route_count; ++r) {
      const SourceRoute& route = seed.routes[r];
      const int has = route.slot == slot ? route.kept : 0;
      const int had = r < seed.parent_routes && route.hub == hub.node && !is_hub(seed.sources[route.start])
                          ? route.count
                          : 0;
      count += has;
      disturbance += has > had ? has - had : had - has;
    }
    hub.genes = count;
    hub.disturbance = disturbance;
  }
  for (int q = team.rank(); q < problem.nodes; q += Team::kSize) genes[q] = kUnusedGene;
  team.sync();  // Every hub has its length.
  for (int slot = team.rank(); slot < seed.hub_count; slot += Team::kSize) {
    Gene* gene = genes;
    for (int other = 0; other < seed.hub_count; ++other)
      gene += seed.hubs[other].node < seed.hubs[slot].node ? seed.hubs[other].genes : 0;
    *gene++ = static_cast<Gene>(seed.hubs[slot].node | kHubFlag);
    for (int r = 0; r < seed.route_count; ++r) {
      if (seed.routes[r].slot != slot) continue;
      for (int t = 0, flag = kStartFlag; t < seed.routes[r].count; ++t) {
        const int node = node_of(seed.sources[seed.routes[r].start + t]);
        if (!keeps_stop(problem, seed, r, node)) continue;
        *gene++ = static_cast<Gene>(node | flag);
        flag = 0;
      }
    }
  }
}

/// Focuses a neighbourhood on the hubs of a written seed that have changed most.
HUBFRONT_KERNEL void focus_on_seed(const Seed& seed, Neighbourhood& hood) {
  int found = 0;
  for (int slot = 0; slot < seed.hub_count; ++slot) {
    const int own = seed.hubs[slot].disturbance;
    int rank = 0;
    for (int other = 0; other < seed.hub_count; ++other) {
      const int theirs = seed.hubs[other].disturbance;
      rank += theirs > own || (theirs == own && other < slot) ? 1 : 0;
    }
    if (own == 0 || rank >= kMostFocused) continue;
    hood.focus[rank] = static_cast<std::uint8_t>(place_of(seed, slot));
    ++found;
  }
  for (int f = found; f < kMostFocused; ++f) hood.focus[f] = found == 0 ? 0 : hood.focus[f - found];
  if (found == 0) hood.focus_share = 0;
}

}  // namespace hubfront
