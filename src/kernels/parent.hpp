// A design that an evaluator holds, with the tables that make its moves cheap to score.
//
// A team keeps the tables up to date: one CPU thread, or one GPU warp. A Team has kSize members, each with a
// rank(), and sync() makes what one wrote visible to all.
#pragma once

#include "kernels/hub.hpp"

namespace hubfront {

/// Where a node stands.
struct alignas(8) Place {
  std::uint16_t position;  ///< In the genes.
  std::uint16_t offset;    ///< In its route.
  std::uint16_t count;     ///< Stops of its route; 0 for a hub.
  std::uint16_t slot;      ///< Of its hub.
};

/// What a vehicle has picked up and dropped, up to and including a stop.
struct Carried {
  double out;
  double in;
};

struct RouteState {
  RouteScore score;
  double soft_up;
  double soft_down;
  Fan<double> others;  ///< The hub without this route.
};

struct HubState {
  int node;
  int start;  ///< Position in the genes.
  double cost;
  std::int64_t rule_violation;
  Flow load;
  Fan<double> fan;
  double inbound_cost;
};

/// The costs of the hop from hub k to hub l stand at [l * p + k].
struct HopCost {
  double unit_cost;
  double back_unit_cost;  ///< From l to k.
};

struct Parent {
  // Hub tables, of size p or p * p.
  HubState* hubs;  ///< One more than p: the last `start` is n.
  HubTimes<double>* times;
  HopCost* hop_costs;
  Span<double>* hop_times;
  Flow* hop_flows;
  double* hop_links;
  // Node tables.
  FlowPair* exchange;  ///< [l * n + i]: the flow between node i and the nodes of hub l.
  RouteState* routes;  ///< By a route's first node.
  Carried* carried;
  Place* places;
  Gene* genes;
  Gene* spare;
  double sharpness;
};

/// Hands out aligned arrays from one block of memory, or with a null block only measures them.
class Arena {
 public:
  HUBFRONT_KERNEL explicit Arena(std::byte* block) : block_(block) {}

  template <class T>
  HUBFRONT_KERNEL T* take(std::size_t count) {
    T* array = block_ == nullptr ? nullptr : reinterpret_cast<T*>(block_ + used_);
    used_ += (count * sizeof(T) + 15) / 16 * 16;
    return array;
  }
  [[nodiscard]] HUBFRONT_KERNEL std::size_t used() const { return used_; }

 private:
  std::byte* block_;
  std::size_t used_ = 0;
};

HUBFRONT_KERNEL Parent lay_out_parent(int nodes, int hubs, Arena& hub_tables, Arena& node_tables) {
  const std::size_t n = nodes;
  const std::size_t p = hubs;
  return {hub_tables.take<HubState>(p + 1),
          hub_tables.take<HubTimes<double>>(p),
          hub_tables.take<HopCost>(p * p),
          hub_tables.take<Span<double>>(p * p),
          hub_tables.take<Flow>(p * p),
          hub_tables.take<double>(p * p),
          node_tables.take<FlowPair>(p * n),
          node_tables.take<RouteState>(n),
          node_tables.take<Carried>(n),
          node_tables.take<Place>(n),
          node_tables.take<Gene>(n),
          node_tables.take<Gene>(n),
          1};
}

struct ParentBytes {
  std::size_t hub_tables;
  std::size_t node_tables;
};

inline ParentBytes parent_bytes(int nodes, int hubs) {
  Arena hub_tables(nullptr);
  Arena node_tables(nullptr);
  lay_out_parent(nodes, hubs, hub_tables, node_tables);
  return {hub_tables.used(), node_tables.used()};
}

HUBFRONT_KERNEL Fan<double> bare_fan() { return {hub_access(), 1, 1}; }

HUBFRONT_KERNEL Fan<double> join(const Fan<double>& a, const Fan<double>& b) {
  return {join(a.access, b.access), a.soft_up + b.soft_up, a.soft_down + b.soft_down};
}

HUBFRONT_KERNEL Fan<double> fan_of(const RouteState& route) {
  return {route.score.access, route.soft_up, route.soft_down};
}

/// Fills in the tables of the route that stands at `start`.
HUBFRONT_KERNEL void enter_route(const ProblemView& problem, const Parent& parent, int slot, int start,
                                 int count) {
  if (count == 0) return;
  Carried carried{0, 0};
  for (int t = 0; t < count; ++t) {
    const int node = node_of(parent.genes[start + t]);
    carried = {carried.out + problem.sites[node].out, carried.in + problem.sites[node].in};
    parent.carried[node] = carried;
    parent.places[node] = {static_cast<std::uint16_t>(start + t), static_cast<std::uint16_t>(t),
                           static_cast<std::uint16_t>(count), static_cast<std::uint16_t>(slot)};
  }
  RouteState& route = parent.routes[node_of(parent.genes[start])];
  route.score = score_route(problem, parent.hubs[slot].node, count, ListedStops{parent.genes + start});
  route.soft_up = rough_exp2(parent.sharpness * route.score.access.up);
  route.soft_down = rough_exp2(parent.sharpness * route.score.access.down);
}

/// Sums the routes of a hub afresh, and solves its queue.
HUBFRONT_KERNEL void refresh_hub(const ProblemView& problem, const Parent& parent, int slot) {
  HubState& hub = parent.hubs[slot];
  const int end = parent.hubs[slot + 1].start;
  HubScore score = bare_hub(problem, hub.node);
  Fan<double> before = bare_fan();
  for (int q = hub.start + 1; q < end;) {
    const int head = node_of(parent.genes[q]);
    RouteState& route = parent.routes[head];
    route.others = before;
    before = join(before, fan_of(route));
    add_route(score, route.score);
    q += parent.places[head].count;
  }
  Fan<double> after{{kNoTrip, kNoTrip, kNoTrip}, 0, 0};
  for (int q = end; q > hub.start + 1;) {
    q -= parent.places[node_of(parent.genes[q - 1])].count;
    RouteState& route = parent.routes[node_of(parent.genes[q])];
    route.others = join(route.others, after);
    after = join(after, fan_of(route));
  }
  hub.cost = score.cost;
  hub.rule_violation = score.rule_violation;
  hub.load = score.load;
  hub.fan = before;
  const Station<double>& station = problem.hub_sites[hub.node].station;
  const double wait = wait_at(station, arrivals_of(problem, score.load)).time;
  parent.times[slot] = hub_times(before, wait, parent.sharpness);
}

/// Sums the flows between the nodes of hub `slot` and those of hub `other`. A hub's flow to itself is free.
HUBFRONT_KERNEL void refresh_hop(const ProblemView& problem, const Parent& parent, int slot, int other) {
  const FlowPair* exchange = parent.exchange + other * problem.nodes;
  FlowPair sum{0, 0};
  for (int q = parent.hubs[slot].start; q < parent.hubs[slot + 1].start; ++q) {
    const FlowPair pair = exchange[node_of(parent.genes[q])];
    sum = {sum.out + pair.out, sum.in + pair.in};
  }
  parent.hop_flows[other * problem.hubs + slot] = sum.out;
  parent.hop_flows[slot * problem.hubs + other] = sum.in;
}

template <class Team>
HUBFRONT_KERNEL void refresh_inbound_costs(const Team& team, const ProblemView& problem,
                                           const Parent& parent) {
  const int p = problem.hubs;
  for (int l = team.rank(); l < p; l += Team::kSize) {
    InboundCost inbound;
    for (int hop = l * p; hop < (l + 1) * p; ++hop) {
      inbound.add(parent.hop_flows[hop], parent.hop_costs[hop].unit_cost, parent.hop_links[hop]);
    }
    parent.hubs[l].inbound_cost = inbound.total(problem);
  }
  team.sync();
}

/// The totals of the parent, whose longest trip is known to be `time`.
HUBFRONT_KERNEL Totals parent_totals(const ProblemView& problem, const Parent& parent, double time) {
  Totals totals;
  for (int k = 0; k < problem.hubs; ++k) {
    const HubState& hub = parent.hubs[k];
    const HubSite& site = problem.hub_sites[hub.node];
    totals.add({hub.cost + hub.inbound_cost, site.social, time, hub.rule_violation,
                load_violation_of(site, hub.load)});
  }
  return totals;
}

/// Builds every table from `genes`, but for `exchange`, which the back end has filled.
template <class Team>
HUBFRONT_KERNEL void load_parent(const Team& team, const ProblemView& problem, const Parent& parent,
                                 const Gene* genes) {
  const int n = problem.nodes;
  const int p = problem.hubs;
  for (int q = team.rank(); q < n; q += Team::kSize) parent.genes[q] = genes[q];
  if (team.rank() == 0) {
    for (int q = 0, slot = 0; q < n; ++q) {
      if (!is_hub(genes[q])) continue;
      parent.hubs[slot].node = node_of(genes[q]);
      parent.hubs[slot].start = q;
      parent.places[node_of(genes[q])] = {static_cast<std::uint16_t>(q), 0, 0,
                                          static_cast<std::uint16_t>(slot)};
      ++slot;
    }
    parent.hubs[p].start = n;
  }
  team.sync();
  for (int hop = team.rank(); hop < p * p; hop += Team::kSize) {
    const int l = hop / p;
    const int k = hop % p;
    const Arc& arc = arc_between(problem, parent.hubs[k].node, parent.hubs[l].node);
    parent.hop_costs[hop] = {arc.unit_cost,
                             arc_between(problem, parent.hubs[l].node, parent.hubs[k].node).unit_cost};
    parent.hop_links[hop] = arc.link_cost;
    parent.hop_times[hop] =
        k == l ? Span<double>{kNoTrip, 0} : Span<double>{arc.time, rough_exp2(parent.sharpness * arc.time)};
    if (k <= l) refresh_hop(problem, parent, k, l);
  }
  for (int slot = team.rank(); slot < p; slot += Team::kSize) {
    for (int q = parent.hubs[slot].start + 1; q < parent.hubs[slot + 1].start;) {
      const int count = route_length(parent.genes, q, n);
      enter_route(problem, parent, slot, q, count);
      q += count;
    }
    refresh_hub(problem, parent, slot);
  }
  team.sync();
  refresh_inbound_costs(team, problem, parent);
}

}  // namespace hubfront
