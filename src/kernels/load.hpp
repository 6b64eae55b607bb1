// Builds the tables of a parent from a row of genes.
#pragma once

#include "kernels/route_tables.hpp"

namespace hubfront {

/// Enters the hub at a position of the genes, as yet without routes.
HUBFRONT_KERNEL void load_hub(const ProblemView& problem, const Parent& parent, int slot, int position) {
  const int node = parent.node_at(position);
  parent.hubs[slot] = {node, position, problem.sites[node].load, problem.hub_sites[node].max_load};
  parent.times[slot].wait_curve = problem.ranking.wait_curves[node];
  for (int table = 0; table < kSegmentTables; ++table) parent.table(table)[node] = hub_segment<float>();
  parent.loads[node] = {0, 0, 0};
  parent.visits[node] = pack({node, node, node, position, 0, 0, node, node, slot});
  parent.routes[node] = {};
  parent.route_states[node] = {0, 0, no_access<float>()};
  count_route(parent, slot, node, 1);
}

/// Fills in the tables of all routes of a hub.
HUBFRONT_KERNEL void load_routes(const ProblemView& problem, const Parent& parent, int slot) {
  const int end = parent.hubs[slot + 1].start;
  for (int q = parent.hubs[slot].start + 1; q < end;) {
    const RouteSpan route{slot, q, route_length(parent.genes, q, end)};
    for (int table = 0; table < kSegmentTables; ++table) scan_route(problem, parent, route, table);
    index_route(problem, parent, route);
    count_route(parent, slot, parent.node_at(q), 1);
    q += route.count;
  }
}

/// Builds all tables but two groups. The back end fills `exchange`, and weigh_parent fills those of the
/// trips.
template <class Team>
HUBFRONT_KERNEL void load_parent(const Team& team, const ProblemView& problem, const Parent& parent,
                                 const Gene* genes) {
  const int p = parent.hub_count;
  for (int first = 0, slot = 0; first < parent.nodes; first += Team::kSize) {
    const int q = first + team.rank();
    const Gene gene = q < parent.nodes ? genes[q] : Gene{0};
    if (q < parent.nodes) parent.genes[q] = gene;
    const unsigned hubs_here = team.ballot(is_hub(gene));
    if (is_hub(gene)) load_hub(problem, parent, slot + count_bits(hubs_here & ((1U << team.rank()) - 1)), q);
    slot += count_bits(hubs_here);
  }
  if (team.rank() == 0) parent.hubs[p].start = parent.nodes;
  team.sync();  // The genes and the hubs are in place.

  const int stride = parent.pair_stride();
  for (int cell = team.rank(); parent.hops_priced && cell < p * stride; cell += Team::kSize) {
    const int own = parent.hubs[cell / stride].node;
    const int l = cell % stride / 2;
    const int other = l < p ? parent.hubs[l].node : own;
    cells_of(parent.hop_costs)[cell] =
        ranking_arc(problem, cell % 2 == 0 ? own : other, cell % 2 == 0 ? other : own).unit_cost;
  }
  for (int cell = team.rank(); cell < stride; cell += Team::kSize)
    cells_of(parent.exchange)[parent.nodes * stride + cell] = 0;
  for (int slot = team.rank(); slot < p; slot += Team::kSize) load_routes(problem, parent, slot);
  team.sync();  // The tables are complete.
}

}  // namespace hubfront
