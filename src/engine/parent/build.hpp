// Builds the tables of a parent from a row of genes.
#pragma once

#include "engine/parent/lane_tables.hpp"
#include "engine/parent/route_tables.hpp"
#include "engine/score/gene_starts.hpp"

namespace hubfront {

/// Enters the hub at a position of the genes, as yet without routes.
HUBFRONT_KERNEL void enter_hub(const ProblemView& problem, const Parent& parent, int slot, int position) {
  const int node = parent.node_at(position);
  const int site = site_of(problem, parent.genes[position]);
  parent.hubs[slot] = {node, position, problem.customers[node].throughput, problem.hub_sites[site].limits};
  if (const float* costs = problem.ranking.handling_costs; costs != nullptr)
    parent.hubs[slot].handling_cost = costs[site];
  parent.times[slot].wait_curve = problem.ranking.wait_curves[site];
  for (int table = 0; table < kSegmentTables; ++table) parent.table(table)[node] = hub_segment<float>();
  parent.loads[node] = {};
  if (follows_peaks(problem, parent)) parent.profiles[node] = {};
  if (scans_trips(problem, parent)) parent.route_services[node] = {static_cast<float>(kNoTrip)};
  parent.places[node] = {node, node, position, 0, 0, node, node, slot};
  parent.routes[node] = {};
  parent.route_states[node] = {{0, 0}, 0, no_access<float>()};
}

/// Gives every node the place of the first hub. Only the sites that the design leaves out will keep it.
template <class Team>
HUBFRONT_KERNEL void clear_places(const Team& team, const Parent& parent, int first_hub) {
  for (int node = team.rank(); node < parent.nodes; node += Team::kSize)
    parent.places[node] = {first_hub, first_hub, 0, 0, 0, first_hub, first_hub, 0};
  team.sync();  // No place is unset.
}

/// Copies the genes and enters the hubs. It lists the position of each route in `spare`, gives the route's
/// first stop its slot, and returns the number of routes.
template <class Team>
HUBFRONT_KERNEL int enter_genes(const Team& team, const ProblemView& problem, const Parent& parent,
                                const Gene* genes) {
  if (parent.used < parent.nodes) clear_places(team, parent, node_of(genes[0]));
  for (int q = team.rank(); q < parent.nodes; q += Team::kSize) parent.genes[q] = genes[q];
  const int routes = for_each_start(
      team, genes, parent.used,
      [&](const GeneStart& hub) { enter_hub(problem, parent, hub.slot, hub.position); },
      [&](const GeneStart& start) {
        parent.spare[start.route] = start.position;
        parent.places[node_of(genes[start.position])].slot = start.slot;
      });
  if (team.rank() == 0) parent.hubs[parent.hub_count].start = parent.used;
  team.sync();  // The genes and the hubs are in place.
  return routes;
}

/// Fills in the tables of the route that begins at a position.
HUBFRONT_KERNEL void build_route(const ProblemView& problem, const Parent& parent, int start) {
  const RouteSpan route{parent.places[parent.node_at(start)].slot, start,
                        route_length(parent.genes, start, parent.nodes)};
  for (int table = 0; table < kSegmentTables; ++table) scan_route(problem, parent, route, table);
  index_route(problem, parent, route);
}

/// Adds the loads and violations of a hub's routes to the hub.
HUBFRONT_KERNEL void count_routes(const Parent& parent, int slot) {
  HubState hub = parent.hubs[slot];
  const int end = parent.hubs[slot + 1].start;
  for (int q = hub.start + 1; q < end;) {
    const int first_stop = parent.node_at(q);
    count_route(hub, parent.route_states[first_stop]);
    q += parent.places[first_stop].count;
  }
  HubState& stored =
      parent.hubs[slot];  // Its start is not written, since the member for the hub before reads it.
  stored.throughput = hub.throughput;
  stored.routes = hub.routes;
  stored.route_violation = hub.route_violation;
  compare_with_limits(stored);
}

/// Builds all tables but two groups. The back end sets the size and fills `hub_flows`, and weigh_parent fills
/// those of the trips.
template <class Team>
HUBFRONT_KERNEL void build_parent(const Team& team, const ProblemView& problem, const Parent& parent,
                                  const Gene* genes) {
  const int p = parent.hub_count;
  const int routes = enter_genes(team, problem, parent, genes);
  const int stride = parent.pair_stride();
  for (int cell = team.rank(); parent.with_hop_flows && cell < p * stride; cell += Team::kSize) {
    const int own = parent.hubs[cell / stride].node;
    const int l = cell % stride / parent.directions;
    const int other = l < p ? parent.hubs[l].node : own;
    const bool outward = cell % parent.directions == 0;
    cells_of(parent.hop_costs)[cell] = problem.ranking.hub_links.flow_cost(
        problem.ranking.arcs(outward ? own : other, outward ? other : own).unit_cost);
  }
  if (keeps_lanes(problem, parent)) {
    lay_lanes(team, problem, parent);
    fill_lanes(team, problem, parent);
  }
  for (int cell = team.rank(); parent.with_hop_flows && cell < stride; cell += Team::kSize)
    cells_of(parent.hub_flows)[parent.nodes * stride + cell] = 0;
  for (int route = team.rank(); route < routes; route += Team::kSize)
    build_route(problem, parent, parent.spare[route]);
  team.sync();  // The routes have their tables.
  for (int slot = team.rank(); slot < p; slot += Team::kSize) count_routes(parent, slot);
  team.sync();  // The tables are complete.
}

}  // namespace hubfront
