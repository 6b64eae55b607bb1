// Takes the genes of a parent and a donor apart into routes, and puts a seed's genes together from those.
#pragma once

#include "engine/moves/neighbourhood.hpp"
#include "engine/rules/missing_arc.hpp"
#include "engine/score/route.hpp"
#include "engine/sowing/allocation.hpp"

namespace hubfront {

/// Copies a row of genes into `sources` and lists its routes. For the parent it enters the hubs too.
template <class Workgroup>
HUBFRONT_KERNEL void read_source(const Workgroup& workgroup, const ProblemView& problem, Seed& seed,
                                 const Gene* genes, bool is_donor) {
  const int offset = is_donor ? seed.node_stride : 0;
  for (int q = workgroup.rank(); q < problem.nodes; q += workgroup.size()) {
    seed.sources[offset + q] = genes[q];
    seed.route_of[offset + q] = kNone;
    if (!is_donor) seed.origins[q] = Origin::parent;
  }
  workgroup.sync();  // No node has a route.
  // Every team counts the hubs and the routes, and the teams take turns to enter them.
  const auto team = workgroup.team();
  constexpr int kSize = decltype(team)::kSize;
  int last_hub = 0;
  for (int q = team.rank(), turn = workgroup.rank(); q - team.rank() < problem.nodes; q += kSize) {
    const Gene gene = q < problem.nodes ? genes[q] : kUnusedGene;
    const bool at_hub = is_hub(gene);
    const bool listed = gene != kUnusedGene && is_flagged(gene) && !(at_hub && is_donor);
    const unsigned hubs = team.ballot(at_hub);
    const unsigned routes = team.ballot(listed);
    const unsigned hubs_so_far = hubs & ((2U << team.rank()) - 1);
    const int nearest = team.from(node_of(gene), highest_bit(hubs_so_far | 1));
    const int hub = hubs_so_far != 0 ? nearest : last_hub;
    if (listed && q == turn) {
      const int route = seed.route_count + votes_before(team, routes);
      const int count = at_hub ? 1 : route_length(genes, q, problem.nodes);
      seed.routes[route] = {offset + q, count, hub, 0, kNone};
      for (int t = 0; t < count; ++t) seed.route_of[offset + node_of(genes[q + t])] = route;
      if (at_hub) {
        seed.hubs[seed.hub_count + votes_before(team, hubs)] = {hub, hub, size_of(gene)};
        seed.origins[hub] = Origin::hub;
      }
    }
    turn += q == turn ? workgroup.size() : 0;
    last_hub = team.from(hub, kSize - 1);
    seed.route_count += count_bits(routes);
    seed.hub_count += is_donor ? 0 : count_bits(hubs);
  }
  if (!is_donor) seed.parent_routes = seed.route_count;
  workgroup.sync();  // The routes are listed.
}

/// Whether the seed has a node on the route with this index, where the node is a stop in the source.
HUBFRONT_KERNEL bool keeps_stop(const ProblemView& problem, const Seed& seed, int route, int node) {
  return seed.origins[node] == (route < seed.parent_routes ? Origin::parent : Origin::donor) &&
         problem.location.row(kIsStopRow)[node] > 0;
}

/// A route as far as its price at a hub depends on it.
struct RouteEnds {
  int route;  ///< Its index in Seed::routes.
  int first;
  int last;
  int count;
  float out;
  float in;
  float load;
  float size;
};

HUBFRONT_KERNEL RouteEnds ends_of(const ProblemView& problem, const Seed& seed, int r) {
  RouteEnds ends{r};
  for (int t = 0; t < seed.routes[r].count; ++t) {
    const int node = node_of(seed.sources[seed.routes[r].start + t]);
    if (!keeps_stop(problem, seed, r, node)) continue;
    const RankingCustomer<float>& stop = problem.ranking.customers[node];
    ends = {r,
            ends.count == 0 ? node : ends.first,
            node,
            ends.count + 1,
            ends.out + stop.out,
            ends.in + stop.in,
            ends.load + problem.location.row(kLoadRow)[node],
            ends.size + problem.location.row(kSizeRow)[node]};
  }
  return ends;
}

/// The price of the assignments of a route's stops to a hub, and of any missing arc that would tie it there.
HUBFRONT_KERNEL float price_of_assignments(const ProblemView& problem, const Seed& seed,
                                           const RouteEnds& route, int hub) {
  constexpr float kFaultPrice = 0x1p20F;  // It is far above the range of a front, which is about 1.
  float price =
      is_missing(problem, hub, route.first) || is_missing(problem, route.last, hub) ? kFaultPrice : 0;
  const SourceRoute& source = seed.routes[route.route];
  HUBFRONT_KEEP_LOOP
  for (int t = 0; problem.assignments.exists() && t < source.count; ++t) {
    const int node = node_of(seed.sources[source.start + t]);
    const Assignment<float> own = problem.ranking.assignments(node, hub);
    if (keeps_stop(problem, seed, route.route, node))
      price += own.cost * seed.cost_weight + own.barred * kFaultPrice;
  }
  return price;
}

/// The cost of the arcs that tie a route to a hub, and the prices of allocation.hpp for the rest.
HUBFRONT_KERNEL float price_of_route(const ProblemView& problem, const Seed& seed, const RouteEnds& route,
                                     int slot) {
  const int hub = seed.hubs[slot].node;
  const RankingArc<float> home = problem.ranking.arcs(route.last, hub);
  float cost = home.direct_cost;
  if (route.count > 1) {
    const RankingArc<float> away = problem.ranking.arcs(hub, route.first);
    cost = (away.link_cost + home.link_cost) * problem.ranking.route_prices.link_factor +
           route.in * away.unit_cost + route.out * home.unit_cost;
  }
  const float* reach = seed.reach + slot * seed.node_stride;
  return cost * seed.cost_weight + route.load * seed.row(kHopPrice)[slot] +
         route.size * seed.row(kRoomPrice)[slot] +
         (reach[route.first] + reach[route.last]) * (to_float(route.count) / 2) * seed.row(kTimePrice)[slot] +
         price_of_assignments(problem, seed, route, hub);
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
template <class Workgroup>
HUBFRONT_KERNEL void place_routes(const Workgroup& workgroup, const ProblemView& problem, const Seed& seed,
                                  Reallocation reallocation) {
  for (int r = seed.parent_routes + workgroup.rank(); r < seed.route_count; r += workgroup.size()) {
    const SourceRoute route = seed.routes[r];
    for (int t = 0; route.slot != kNone && t < route.count; ++t) {
      const int node = node_of(seed.sources[route.start + t]);
      if (!seed.has_hub(node)) seed.origins[node] = Origin::donor;
    }
  }
  workgroup.sync();  // Every node has its origin.
  for (int r = workgroup.rank(); r < seed.route_count; r += workgroup.size()) {
    SourceRoute& route = seed.routes[r];
    const RouteEnds ends = ends_of(problem, seed, r);
    route.kept = ends.count;
    route.slot = ends.count == 0
                     ? kNone
                     : slot_for(problem, seed, r < seed.parent_routes ? reallocation : Reallocation::inherit,
                                route.hub, ends);
  }
  workgroup.sync();  // Every route has its hub.
}

/// The place of a hub among the seed's hubs in the genes, where they are in the order of their nodes.
HUBFRONT_KERNEL int place_of(const Seed& seed, int slot) {
  int place = 0;
  for (int other = 0; other < seed.hub_count; ++other)
    place += seed.hubs[other].node < seed.hubs[slot].node ? 1 : 0;
  return place;
}

/// Sets the length of a hub in the genes, and its disturbance.
template <class Team>
HUBFRONT_KERNEL void measure_hub(const Team& team, const ProblemView& problem, const Seed& seed, int slot) {
  SeedHub& hub = seed.hubs[slot];
  const int node = hub.node;
  int stops = 0;
  int disturbance = 0;
  for (int r = team.rank(); r < seed.route_count; r += Team::kSize) {
    const SourceRoute& route = seed.routes[r];
    const int has = route.slot == slot ? route.kept : 0;
    const int had =
        r < seed.parent_routes && route.hub == node && !is_hub(seed.sources[route.start]) ? route.count : 0;
    stops += has;
    disturbance += has > had ? has - had : had - has;
  }
  stops = reduce(team, stops, Plus());
  disturbance = reduce(team, disturbance, Plus());
  if (team.rank() > 0) return;
  hub.genes = 1 + stops;
  hub.disturbance = disturbance + (node == hub.predecessor ? 0 : problem.nodes);
}

/// Writes the genes of a hub, with a member for each route. All hubs must be measured.
template <class Team>
HUBFRONT_KERNEL void write_hub(const Team& team, const ProblemView& problem, const Seed& seed, int slot,
                               Gene* genes) {
  const int hub = seed.hubs[slot].node;
  int earlier = 0;
  for (int other = team.rank(); other < seed.hub_count; other += Team::kSize)
    earlier += seed.hubs[other].node < hub ? seed.hubs[other].genes : 0;
  genes += reduce(team, earlier, Plus());
  if (team.rank() == 0) *genes = hub_gene(hub, seed.hubs[slot].size);
  ++genes;
  for (int r = team.rank(); r - team.rank() < seed.route_count; r += Team::kSize) {
    const bool own = r < seed.route_count && seed.routes[r].slot == slot;
    if (team.ballot(own) == 0) continue;
    const SourceRoute route = own ? seed.routes[r] : SourceRoute{};
    const int end = running_sum(team, route.kept);
    Gene* gene = genes + (end - route.kept);
    for (int t = 0, flag = kStartFlag; t < route.count; ++t) {
      const int node = node_of(seed.sources[route.start + t]);
      if (route.kept < route.count && !keeps_stop(problem, seed, r, node)) continue;
      *gene++ = node | flag;
      flag = 0;
    }
    genes += team.from(end, Team::kSize - 1);
  }
}

/// Focuses a neighbourhood on the hubs of a written seed that have changed most, with a member for each hub.
template <class Workgroup>
HUBFRONT_KERNEL void focus_on_seed(const Workgroup& workgroup, const Seed& seed, Neighbourhood& hood) {
  const int found = lane_min(count_where(workgroup.team(), seed.hub_count,
                                         [&](int slot) { return seed.hubs[slot].disturbance > 0; }),
                             kMostFocused);
  for (int slot = workgroup.rank(); slot < seed.hub_count; slot += workgroup.size()) {
    const int own = seed.hubs[slot].disturbance;
    int rank = 0;
    for (int other = 0; other < seed.hub_count; ++other) {
      const int theirs = seed.hubs[other].disturbance;
      rank += theirs > own || (theirs == own && other < slot) ? 1 : 0;
    }
    if (rank >= found) continue;
    const auto place = static_cast<std::uint8_t>(place_of(seed, slot));
    for (int f = rank; f < kMostFocused; f += found) hood.focus[f] = place;
  }
  if (found > 0 || workgroup.rank() > 0) return;
  for (std::uint8_t& place : hood.focus) place = 0;
  hood.focus_share = 0;
}

}  // namespace hubfront
