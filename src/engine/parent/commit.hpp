// Applies the edits of a move to a parent, and brings its tables up to date.
#pragma once

#include "engine/moves/gene_edit.hpp"
#include "engine/parent/delay_tables.hpp"
#include "engine/parent/hub_flow_update.hpp"
#include "engine/parent/lane_tables.hpp"
#include "engine/parent/trip_tables.hpp"

namespace hubfront {

/// Writes the route that an edit makes into `spare`, from position `start` on.
template <class Team>
HUBFRONT_KERNEL void write_route(const Team& team, const Parent& parent, const GeneEdit& edit, int start) {
  for (int t = team.rank(); t < edit.new_count; t += Team::kSize)
    parent.spare[start + t] = parent.node_at(edit.origin(t)) | (t == 0 ? kStartFlag : 0);
}

/// The two routes of a move once it is made, in the order of the genes.
struct NewRoutes {
  RouteSpan early;
  RouteSpan late;

  [[nodiscard]] HUBFRONT_KERNEL RouteSpan operator[](int side) const { return side == 0 ? early : late; }
};

/// Rewrites the genes. Only those from the earlier route to the later one move.
template <class Team>
HUBFRONT_KERNEL NewRoutes rewrite_genes(const Team& team, const Parent& parent, const Edits<int>& edits) {
  const GeneEdit first(parent, edits.first);
  const GeneEdit second(parent, edits.second);
  const GeneEdit early = first.old_start < second.old_start ? first : second;
  const GeneEdit late = first.old_start < second.old_start ? second : first;
  const int shift = early.new_count - early.old_count;
  write_route(team, parent, early, early.old_start);
  for (int q = early.old_start + early.old_count + team.rank(); q < late.old_start; q += Team::kSize)
    parent.spare[q + shift] = parent.genes[q];
  write_route(team, parent, late, late.old_start + shift);
  team.sync();  // The new genes are complete in `spare`.
  for (int q = early.old_start + team.rank(); q < late.old_start + late.old_count; q += Team::kSize) {
    parent.genes[q] = parent.spare[q];
    parent.places[node_of(parent.spare[q])].position = q;
  }
  for (int slot = early.slot + 1 + team.rank(); slot <= late.slot; slot += Team::kSize)
    parent.hubs[slot].start += shift;
  team.sync();  // The new genes are in place.
  return {{early.slot, early.old_start, early.new_count},
          {late.slot, late.old_start + shift, late.new_count}};
}

/// Makes a move. `trips` is brought up to date too, if the parent is timed.
template <class Team>
HUBFRONT_KERNEL void commit(const Team& team, const ProblemView& problem, const Parent& parent,
                            const Edits<int>& edits, Trips& trips) {
  team.sync();  // Every member has finished reading the tables.
  if (edits.between_hubs() && parent.with_hop_flows) {
    if (parent.directions == 1) {
      HubFlowUpdate<float>(problem, parent, edits).apply(team);
    } else {
      HubFlowUpdate<FlowPair>(problem, parent, edits).apply(team);
    }
  }
  if (team.rank() == 0) {
    const auto discount = [&](const Edit<int>& edit) {
      if (edit.route != edit.hub) discount_route(parent.hubs[edit.slot], parent.route_states[edit.route]);
    };
    discount(edits.first);
    discount(edits.second);
  }
  const NewRoutes routes = rewrite_genes(team, parent, edits);
  if (edits.between_hubs() && keeps_lanes(problem, parent)) fill_lanes(team, problem, parent);

  for (int task = team.rank(); task < 2 * kSegmentTables; task += Team::kSize)
    scan_route(problem, parent, routes[task % 2], task / 2);
  team.sync();  // Both routes have their segments.
  for (int side = team.rank(); side < 2; side += Team::kSize) {
    index_route(problem, parent, routes[side]);
    if (follows_delays(parent)) delay_route(problem, parent, routes[side]);
    if (parent.timed) weigh_route(problem, parent, routes[side], trips.sharpness);
  }
  team.sync();  // Both routes have their states.
  // Each hub has one member, which takes both routes if they are at one hub.
  const int hubs = edits.between_hubs() ? 2 : 1;
  Cluster early{};
  Cluster late{};
  if (parent.timed) early = sum_cluster(team, problem, parent, routes.early.slot);
  if (parent.timed && hubs == 2) late = sum_cluster(team, problem, parent, routes.late.slot);
  team.sync();  // Every member has finished reading the hubs.
  for (int side = team.rank(); side < hubs; side += Team::kSize) {
    HubState& hub = parent.hubs[routes[side].slot];
    for (int own = side; own < 2; own += hubs) {
      if (routes[own].count > 0) count_route(hub, parent.route_states[parent.node_at(routes[own].start)]);
    }
    compare_with_limits(hub);
    if (parent.timed)
      weigh_hub(problem, parent, routes[side].slot, side == 0 ? early : late, trips.sharpness);
  }
  team.sync();  // Both hubs have their loads and weights.
  if (follows_delays(parent)) sum_delays(team, problem, parent, false);
  if (parent.timed) trips = sum_trips(team, parent, trips.sharpness);
}

}  // namespace hubfront
