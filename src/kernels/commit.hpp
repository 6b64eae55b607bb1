// Applies a move to a parent and brings its tables up to date.
#pragma once

#include "kernels/move.hpp"

namespace hubfront {

template <class Team>
HUBFRONT_KERNEL void shift_exchange(const Team& team, const ProblemView& problem, const Parent& parent,
                                    const Splice& splice) {
  const int n = problem.nodes;
  const Migrants migrants(parent, splice);
  for (int m = 0; m < migrants.count; ++m) {
    const bool leaves = migrants.sign(m) > 0;
    const FlowPair* __restrict__ pairs = problem.flow_pairs + migrants.node(m) * n;
    FlowPair* __restrict__ from = parent.exchange + (leaves ? splice.first.slot : splice.second.slot) * n;
    FlowPair* __restrict__ to = parent.exchange + (leaves ? splice.second.slot : splice.first.slot) * n;
    for (int j = team.rank(); j < n; j += Team::kSize) {
      const FlowPair pair = pairs[j];
      from[j] = {from[j].out - pair.out, from[j].in - pair.in};
      to[j] = {to[j].out + pair.out, to[j].in + pair.in};
    }
  }
}

template <class Team>
HUBFRONT_KERNEL void write_route(const Team& team, const Parent& parent, const Edit& edit, int start) {
  for (int t = team.rank(); t < edit.new_count(); t += Team::kSize) {
    parent.spare[start + t] =
        static_cast<Gene>(node_of(parent.genes[edit.origin(t)]) | (t == 0 ? kStartFlag : 0));
  }
}

template <class Team>
HUBFRONT_KERNEL void commit(const Team& team, const ProblemView& problem, const Parent& parent,
                            const Splice& splice) {
  const bool two_hubs = splice.first.slot != splice.second.slot;
  team.sync();  // Every member has finished reading the tables.
  if (two_hubs) shift_exchange(team, problem, parent, splice);

  // Only the genes from the earlier route to the later one move.
  const bool in_order = splice.first.start < splice.second.start;
  const Edit early = in_order ? splice.first : splice.second;
  const Edit late = in_order ? splice.second : splice.first;
  const int shift = early.new_count() - early.count;
  write_route(team, parent, early, early.start);
  for (int q = early.start + early.count + team.rank(); q < late.start; q += Team::kSize) {
    parent.spare[q + shift] = parent.genes[q];
  }
  write_route(team, parent, late, late.start + shift);
  team.sync();  // The new genes are complete in `spare`.
  for (int q = early.start + team.rank(); q < late.start + late.count; q += Team::kSize) {
    parent.genes[q] = parent.spare[q];
    parent.places[node_of(parent.spare[q])].position = static_cast<std::uint16_t>(q);
  }
  for (int slot = early.slot + 1 + team.rank(); slot <= late.slot; slot += Team::kSize) {
    parent.hubs[slot].start += shift;
  }
  team.sync();  // The new genes are in place.

  for (int side = team.rank(); side < 2; side += Team::kSize) {
    enter_route(problem, parent, side == 0 ? early.slot : late.slot,
                side == 0 ? early.start : late.start + shift,
                side == 0 ? early.new_count() : late.new_count());
  }
  team.sync();  // Both routes are scored.
  for (int side = team.rank(); side < (two_hubs ? 2 : 1); side += Team::kSize) {
    refresh_hub(problem, parent, side == 0 ? early.slot : late.slot);
  }
  if (two_hubs) {
    for (int other = team.rank(); other < problem.hubs; other += Team::kSize) {
      refresh_hop(problem, parent, early.slot, other);
      if (other != early.slot) refresh_hop(problem, parent, late.slot, other);
    }
  }
  team.sync();  // Both hubs and their flows are summed.
  if (two_hubs) refresh_inbound_costs(team, problem, parent);
}

}  // namespace hubfront
