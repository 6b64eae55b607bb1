// Fills in a parent's tables of trip times, from its routes up to the whole design.
#pragma once

#include "engine/parent/route_tables.hpp"
#include "engine/portable/team.hpp"

namespace hubfront {

/// Sets the weights of the access times of a route, or of its stops where tour times are direct.
HUBFRONT_KERNEL void weigh_route(const ProblemView& problem, const Parent& parent, const RouteSpan& route,
                                 float sharpness) {
  if (scans_trips(problem, parent) && route.count > 0) {
    const int first = parent.node_at(route.start);
    parent.routes[first].weights = access_weights(parent.route_states[first].access, sharpness);
    RouteService<float>& service = parent.route_services[first];
    service.local_weight = leg_weight(service.local, sharpness);
    return;
  }
  const int step = problem.direct_tour_time ? 1 : route.count;
  for (int offset = 0; offset < route.count; offset += step) {
    const int node = parent.node_at(route.start + offset);
    const AccessTimes<float>& access = parent.route_states[node].access;
    parent.routes[node].weights = access_weights(access.up, access.down, step > 1, sharpness);
  }
}

/// The access times and their weights, over all routes of a hub.
struct Cluster {
  ClusterWeights<float> weights;
  AccessTimes<float> access;
};

/// Sums up a hub's routes afresh, for every member. The members read the routes side by side, and the weights
/// are then added in the order of the genes.
template <class Team>
HUBFRONT_KERNEL Cluster sum_cluster(const Team& team, const ProblemView& problem, const Parent& parent,
                                    int slot) {
  const int end = parent.hubs[slot + 1].start;
  const bool singly = times_stops_singly(problem, parent);
  const TripEnds<float> ends = problem.trip_ends[parent.hubs[slot].node];
  ClusterWeights<float> weights{
      {ends.origin < 0 ? 0 : kWeightOfNoTime, 0}, {ends.destination < 0 ? 0 : kWeightOfNoTime, 0}, 0};
  AccessTimes<float> access =
      team.rank() == 0 ? node_access(ends.origin, ends.destination) : no_access<float>();
  for (int first = parent.hubs[slot].start + 1; first < end;) {
    const int gene = parent.gene_at(lane_min(first + team.rank(), end - 1));
    const int node = gene & kNodeMask;
    // A team of one goes from route to route, and a larger one looks at all stops.
    const bool counts = Team::kSize == 1 || (first + team.rank() < end && (singly || gene != node));
    AccessWeights<float> own{};
    if (counts) {
      own = parent.routes[node].weights;
      access = join(access, parent.route_states[node].access);
    }
    for (unsigned left = team.ballot(counts); left != 0; left &= left - 1)
      weights.add(team.from(own, lowest_bit(left)));
    first += Team::kSize > 1 || singly ? Team::kSize : parent.places[node].count;
  }
  return {weights, reduce(team, access, [](const auto& a, const auto& b) { return join(a, b); })};
}

/// Adds the local trips of a hub to the trips within it.
HUBFRONT_KERNEL void add_local_trips(const ProblemView& problem, const Parent& parent, int slot, float wait,
                                     float sharpness) {
  float longest = node_trips(0.0F, 0.0F, problem.trip_ends[parent.hubs[slot].node]).local;
  PeakSum<float> weights{leg_weight(longest, sharpness), 0};
  HUBFRONT_KEEP_LOOP
  for (int q = parent.hubs[slot].start + 1; q < parent.hubs[slot + 1].start;) {
    const int first_stop = parent.node_at(q);
    longest = lane_max(longest, parent.route_services[first_stop].local);
    weights.add(parent.route_services[first_stop].local_weight);
    q += parent.places[first_stop].count;
  }
  parent.hub_services[slot].local_weights = weights;
  parent.times[slot].weights.inside += local_trip_weight(weights, wait, sharpness);
  float& within = parent.peaks[slot].access.within;
  within = lane_max(within, longest + wait);
}

/// Enters the sums of a hub's routes, with its wait added.
HUBFRONT_KERNEL void weigh_hub(const ProblemView& problem, const Parent& parent, int slot,
                               const Cluster& sums, float sharpness) {
  const HubState& hub = parent.hubs[slot];
  const ClusterWeights<float>& cluster = sums.weights;
  const AccessTimes<float>& access = sums.access;
  HubTimes<float>& times = parent.times[slot];
  times.load = static_cast<float>(hub.throughput.load) * (1 / kFullLoad);
  const float wait = rough_wait(problem.ranking, times.wait_curve, times.load);
  times.weights = hub_weights(cluster, wait, sharpness, problem.ranking.least_leg_weight);
  times.cluster = cluster;
  parent.peaks[slot].access = {access.up + wait, access.down + wait, access.within + (wait + wait)};
  if (scans_trips(problem, parent)) add_local_trips(problem, parent, slot, wait, sharpness);
}

/// Sums the trips between all pairs of hubs, with a lane for each hub. Every member of the team gets the
/// result.
template <class Team>
HUBFRONT_KERNEL Trips sum_trips(const Team& team, const Parent& parent, float sharpness) {
  using F = typename Team::Floats;
  constexpr int kLaneCount = LaneTypes<F>::kCount;
  const int p = parent.hub_count;
  const std::ptrdiff_t stride = parent.hop_stride();
  for (int first = team.rank() * kLaneCount; first < p; first += Team::kSize * kLaneCount) {
    PeakSum<F> onward{0.0F, 0.0F};
    PeakSum<F> inward = onward;
    F longest = static_cast<float>(kNoTrip);
    const float* hops = parent.hops + first;
    for (int l = 0; l < p; ++l, hops += kHopRows * stride) {
      F hop;
      read_lanes(hops + kWeightToHub * stride, hop);
      onward.add(hop * parent.times[l].weights.arrive);
      read_lanes(hops + kWeightFromHub * stride, hop);
      inward.add(hop * parent.times[l].weights.leave);
      read_lanes(hops + kTimeToHub * stride, hop);
      longest = lane_max(longest, hop + parent.peaks[l].access.down);
    }
    for (int lane = 0; lane < kLaneCount && first + lane < p; ++lane) {
      HubTimes<float>& times = parent.times[first + lane];
      times.onward = {lane_of(onward.largest, lane), lane_of(onward.rest, lane)};
      times.inward = {lane_of(inward.largest, lane), lane_of(inward.rest, lane)};
      HubPeaks& peaks = parent.peaks[first + lane];
      peaks.longest_trip = lane_max(peaks.access.up + lane_of(longest, lane), peaks.access.within);
      peaks.weight = times.weights.leave * times.onward.total() + times.weights.inside;
    }
  }
  team.sync();  // The trips of every hub are summed.
  float weight = 0;
  float longest = 0;
  for (int k = 0; k < p; ++k) {
    weight += parent.peaks[k].weight;
    longest = lane_max(longest, parent.peaks[k].longest_trip);
  }
  weight = lane_max(weight, kWeightOfNoTime * kWeightOfNoTime * kWeightOfNoTime);  // There may be no trip.
  return {sharpness, 1 / sharpness, 1 / weight, (rough_log2(weight) + 3 * kLegShift) / sharpness, longest};
}

HUBFRONT_KERNEL float ranking_hop_time(const ProblemView& problem, int from, int to) {
  if (is_missing(problem, from, to)) return static_cast<float>(kNoTrip);
  return lane_min(problem.ranking.hub_links.time(problem.ranking.arcs(from, to).time),
                  static_cast<float>(kRankingRange));
}

/// Sets every weight of a parent for a new sharpness.
template <class Team>
HUBFRONT_KERNEL Trips weigh_parent(const Team& team, const ProblemView& problem, const Parent& parent,
                                   float sharpness) {
  const int p = parent.hub_count;
  const int stride = parent.hop_stride();
  team.sync();  // Every member has finished reading the old weights.
  for (int cell = team.rank(); cell < p * stride; cell += Team::kSize) {
    const int l = cell / stride;
    const int k = cell % stride;
    auto to = static_cast<float>(kNoTrip);
    auto from = to;
    if (k != l && k < p) {
      to = ranking_hop_time(problem, parent.hubs[k].node, parent.hubs[l].node);
      from = ranking_hop_time(problem, parent.hubs[l].node, parent.hubs[k].node);
    }
    parent.hop_row(l, kWeightToHub)[k] = leg_weight(to, sharpness);
    parent.hop_row(l, kWeightFromHub)[k] = leg_weight(from, sharpness);
    parent.hop_row(l, kTimeToHub)[k] = to;
  }
  for (int q = team.rank(); q < parent.used; q += Team::kSize) {
    const int node = parent.node_at(q);
    const Visit<int> visit = parent.visit(node);
    if (visit.route == node) weigh_route(problem, parent, {visit.slot, q, visit.count}, sharpness);
  }
  team.sync();  // The hops and the routes have their weights.
  for (int slot = team.rank(); slot < p; slot += Team::kSize)
    weigh_hub(problem, parent, slot, sum_cluster(OneThread<>(), problem, parent, slot), sharpness);
  team.sync();  // The hubs have their weights.
  return sum_trips(team, parent, sharpness);
}

}  // namespace hubfront
