// What a move does to the longest trip itself, and not to its smooth maximum. This takes time that grows with
// the routes of two hubs, so only a sweep asks for it.
#pragma once

#include "engine/moves/gene_edit.hpp"
#include "engine/parent/trip_tables.hpp"

namespace hubfront {

/// The slots of the hubs through which one of the longest trips goes. Only a move at one of them can shorten
/// it.
struct CriticalHubs {
  int from;
  int to;

  [[nodiscard]] HUBFRONT_KERNEL bool has(int slot) const { return slot == from || slot == to; }
};

HUBFRONT_KERNEL CriticalHubs critical_hubs(const Parent& parent) {
  int from = 0;
  for (int k = 1; k < parent.hub_count; ++k)
    from = parent.peaks[k].longest_trip > parent.peaks[from].longest_trip ? k : from;
  const AccessTimes<float>& start = parent.peaks[from].access;
  int to = from;
  float longest = start.within;
  for (int l = 0; l < parent.hub_count; ++l) {
    const float trip = start.up + (parent.hop_row(l, kTimeToHub)[from] + parent.peaks[l].access.down);
    to = trip > longest ? l : to;
    longest = lane_max(trip, longest);
  }
  return {from, to};
}

/// The access times of a hub once a move is made, with its waits. `gained` is the load that it gains.
HUBFRONT_KERNEL AccessTimes<float> access_after(const ProblemView& problem, const Parent& parent,
                                                const Edits<int>& edits, int slot, float gained) {
  TripTimes<float> trips = node_trips(0.0F, 0.0F, problem.trip_ends[parent.hubs[slot].node]);
  for (int q = parent.hubs[slot].start + 1; q < parent.hubs[slot + 1].start;) {
    const Visit<int> visit = parent.visit(parent.node_at(q));
    if (visit.route != edits.first.route && visit.route != edits.second.route) {
      trips.access = join(trips.access, parent.route_states[visit.node].access);
      if (scans_trips(problem, parent))
        trips.local = lane_max(trips.local, parent.route_services[visit.node].local);
    }
    q += times_stops_singly(problem, parent) ? 1 : visit.count;
  }
  for (int side = 0; side < 2; ++side) {
    const Edit<int> edit = pick(side == 0, edits.first, edits.second);
    if (edit.slot != slot || edit.new_count() == 0) continue;
    const GeneEdit route(parent, edit);
    trips = join(trips, scan_stops(problem, parent, edit.hub, route.new_count,
                                   [&](int t) { return route.origin(t); }));
  }
  const HubTimes<float>& times = parent.times[slot];
  const float wait = rough_wait(problem.ranking, times.wait_curve, times.load + gained);
  const AccessTimes<float>& access = trips.access;
  return {access.up + wait, access.down + wait, lane_max(access.within + (wait + wait), trips.local + wait)};
}

/// The longest trip once a move is made. `moved` is the load that goes from its first route to its second.
HUBFRONT_KERNEL float longest_trip_after(const ProblemView& problem, const Parent& parent,
                                         const Edits<int>& edits, float moved) {
  const bool two_hubs = edits.between_hubs();
  const AccessTimes<float> first =
      access_after(problem, parent, edits, edits.first.slot, two_hubs ? -moved : 0);
  const AccessTimes<float> second =
      two_hubs ? access_after(problem, parent, edits, edits.second.slot, moved) : first;
  const auto access_at = [&](int slot) {
    return slot == edits.first.slot ? first : slot == edits.second.slot ? second : parent.peaks[slot].access;
  };
  float longest = 0;
  for (int l = 0; l < parent.hub_count; ++l) {
    const AccessTimes<float> end = access_at(l);
    const float* hops = parent.hop_row(l, kTimeToHub);
    longest = lane_max(end.within, longest);
    for (int k = 0; k < parent.hub_count; ++k)
      longest = lane_max(access_at(k).up + (hops[k] + end.down), longest);
  }
  return longest;
}

}  // namespace hubfront
