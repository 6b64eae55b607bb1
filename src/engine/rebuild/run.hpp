// Runs a rebuild: reads a region from its genes, anneals it, and writes it back.
#pragma once

#include "engine/portable/rough_math.hpp"
#include "engine/rebuild/reconnect.hpp"
#include "engine/rebuild/recreate.hpp"
#include "engine/score/gene_starts.hpp"

namespace hubfront {

/// The near routes are chosen anew once in this many rounds. In between, the centre of each round is one of
/// the stops that the round before has removed.
inline constexpr int kRoundsPerChoice = 4;

HUBFRONT_KERNEL RegionStop region_stop(const ProblemView& problem, int node, int first_node) {
  const Customer& customer = problem.customers[node];
  const Load<float> load = problem.ranking.loads[node];
  RegionStop stop{customer.out,
                  customer.in,
                  customer.throughput,
                  0,
                  0,
                  0,
                  node,
                  problem.ranking.customers[node],
                  load.picked,
                  load.dropped,
                  to_int(lane_min(lane_max(load.picked, load.dropped), 1.0F) * kFullVehicle),
                  kNoPlace,
                  kNoPlace};
  if (!is_large(problem)) return stop;
  const Position own = problem.arcs.metric.positions[node];
  const Position origin = problem.arcs.metric.positions[first_node];
  const double scale = problem.ranking.metric.per_position;
  stop.x = static_cast<float>((own.x - origin.x) * scale);
  stop.y = static_cast<float>((own.y - origin.y) * scale);
  stop.z = static_cast<float>((own.z - origin.z) * scale);
  return stop;
}

/// Values the direct links from all hubs of a region to one of its stops.
HUBFRONT_KERNEL void value_direct_links(const ProblemView& problem, const Region& region, int index,
                                        RegionStop& stop) {
  HUBFRONT_KEEP_LOOP
  for (int k = 0; k < region.hub_count; ++k) {
    const int hub = node_of(region.hubs[k].gene);
    const RouteScore link = score_direct_link(problem, hub, stop.node, false);
    const bool is_barred =
        link.rule_violation + leg_violation(region.hubs[k], link.trips.access.up, link.trips.access.down) > 0;
    const float value = (is_barred ? kBarredPrice : ranking_value(link.cost * problem.ranking.per_cost)) +
                        region.price(index, k);
    const RankingArc<float> arc = rounded_arc(problem, stop.node, hub);
    region.alone[index * region.hub_count + k] = value;
    stop.least_alone = lane_min(stop.least_alone, value);
    stop.remoteness = lane_min(stop.remoteness, arc.link_cost + arc.unit_cost);
  }
}

/// Sets the rules that a region follows, and fills in its hubs and its stops.
template <class Team>
HUBFRONT_KERNEL void read_stops(const Team& team, const ProblemView& problem, const Rebuild& rebuild,
                                const RebuildArrays& arrays, Region& region) {
  const Gene* genes = arrays.genes + rebuild.first_gene;
  const RegionHub* hubs = arrays.hubs + rebuild.first_hub;
  region.prices = rebuild.first_price < 0 ? nullptr : arrays.prices + rebuild.first_price;
  region.hub_count = rebuild.hubs;
  region.genes = rebuild.genes;
  region.random_state = rebuild.key;
  region.limits_hubs = problem.hub_rules.limit(HubMeasure::load) ||
                       problem.hub_rules.limit(HubMeasure::flow) ||
                       problem.hub_rules.limit(HubMeasure::routes);
  region.limits_legs =
      !problem.direct_tour_time && count_where(team, rebuild.hubs, [&](int k) {
                                     return lane_min(hubs[k].most_up, hubs[k].most_down) < kInfinity;
                                   }) > 0;
  region.timed = region.limits_legs || problem.ranking.limits_durations;
  const auto bit = [](bool is_used, RegionRow row) { return is_used ? 1U << row : 0U; };
  region.copied_rows = bit(true, kIndexCells) | bit(true, kLinkCells) | bit(!is_large(problem), kNodeCells) |
                       bit(is_large(problem), kXCells) | bit(is_large(problem), kYCells) |
                       bit(problem.arcs.metric.on_globe, kZCells) | bit(region.timed, kTimeCells) |
                       bit(problem.ranking.carries_flow, kUnitCells);

  // Lanes beyond the end of a route read cells that may never be written.
  for (int row = 0; row < kRegionRows; ++row) {
    const bool is_read = row < kCarriedCells      ? region.has_row(row)
                         : row < kPeakBeforeCells ? problem.ranking.carries_flow
                                                  : problem.ranking.follows_peaks;
    for (int cell = team.rank(); is_read && cell < region.stride; cell += Team::kSize)
      region.row(row)[cell] = 0;
  }
  for (int slot = team.rank(); slot < kRegionRoutes; slot += Team::kSize) region.routes[slot] = {};
  for (int lane = team.rank(); lane < FloatBlock::kSize; lane += Team::kSize)
    region.lane_numbers[lane] = to_float(lane);
  for_each_start(
      team, genes, rebuild.genes,
      [&](const GeneStart& hub) {
        region.hubs[hub.slot] = {hubs[hub.slot], hub.position, genes[hub.position], {0, 0}, 0};
      },
      [](const GeneStart& /*route*/) {});
  team.sync();  // The hubs are in place.
  for (int index = team.rank(); index < rebuild.genes; index += Team::kSize) {
    RegionStop stop = region_stop(problem, node_of(genes[index]), node_of(genes[rebuild.genes - 1]));
    value_direct_links(problem, region, index, stop);
    region.stops[index] = stop;
  }
  team.sync();  // The stops are in place.
}

template <class Team>
HUBFRONT_KERNEL void read_routes(const Team& team, const ProblemView& problem, const Gene* genes,
                                 Region& region) {
  if (team.rank() == 0) *region.change = {};
  int hub = -1;
  for (int q = 0; q < region.genes;) {
    const int count = is_hub(genes[q]) ? 0 : route_length(genes, q, region.genes);
    if (count > 0) {
      const int slot = first_route(~region.used);
      if (team.rank() == 0)
        lay_route(problem, region, region.routes[slot], hub, count, [q](int t) { return q + t; });
      region.used |= route_bit(slot);
      region.top += count + kSpareCells;
    }
    hub += count == 0 ? 1 : 0;
    q += count == 0 ? 1 : count;
  }
  region.end = region.stride / 2;
  team.sync();  // The routes are in place.
}

template <class Team>
HUBFRONT_KERNEL void write_region(const Team& team, const Region& region, Gene* genes) {
  for (int hub = 0; hub < region.hub_count; ++hub) {
    if (team.rank() == 0) *genes = region.hubs[hub].gene;
    ++genes;
    for (std::uint64_t left = region.used; left != 0; left &= left - 1) {
      const RegionRoute& route = region.routes[first_route(left)];
      if (route.hub != hub) continue;
      for (int t = team.rank(); t < route.count; t += Team::kSize)
        genes[t] = region.stops[region.index_at(route.start + 1 + t)].node | (t == 0 ? kStartFlag : 0);
      genes += route.count;
    }
  }
}

template <class Team>
HUBFRONT_KERNEL void read_region(const Team& team, const ProblemView& problem, const Rebuild& rebuild,
                                 const RebuildArrays& arrays, Region& region) {
  read_stops(team, problem, rebuild, arrays, region);
  read_routes(team, problem, arrays.genes + rebuild.first_gene, region);
}

/// Runs the rounds from `round` up to `end`, and returns the first that has not run. A back end may keep the
/// region and the temperature, and go on from there.
template <class Team, class Stop>
HUBFRONT_KERNEL int run_rounds(const Team& team, const ProblemView& problem, float cooling, int round,
                               int end, Region& region, float& temperature, const Stop& stop_requested) {
  for (; round < end && (round % kRebuildRoundsPerPoll != kRebuildRoundsPerPoll - 1 || !stop_requested());
       ++round) {
    if (region.top + most_cells_of_round(region.genes) > region.end) pack_routes(team, problem, region);
    const bool moves_on = round % kRoundsPerChoice == 0;
    const int centre = moves_on ? region.random_below(region.genes)
                                : region.removed[region.random_below(region.removed_count)];
    measure_routes(team, problem, region, moves_on ? region.used : region.near, centre);
    if (moves_on) choose_near_routes(region);
    const Region before = region;
    region.removed_count = 0;
    if (team.rank() == 0) *region.change = {};
    reconnect(team, problem, region, centre);
    ruin(team, problem, region);
    if (!recreate(team, problem, region, -rough_log2(region.random_share()) * temperature)) {
      undo_round(team, region);
      region.used = before.used;
      region.near = before.near;
      region.top = before.top;
    }
    region.near &= region.used;
    region.touched = 0;
    temperature *= cooling;
    team.sync();  // The round is over.
  }
  return round;
}

/// Returns the rounds that ran. The region must have at least one route, and `region` is scratch memory.
template <class Team, class Stop>
HUBFRONT_KERNEL int run_rebuild(const Team& team, const ProblemView& problem, const Rebuild& rebuild,
                                const RebuildArrays& arrays, Region region, const Stop& stop_requested) {
  read_region(team, problem, rebuild, arrays, region);
  float temperature = rebuild.temperature;
  const int rounds =
      run_rounds(team, problem, rebuild.cooling, 0, rebuild.rounds, region, temperature, stop_requested);
  write_region(team, region, arrays.genes + rebuild.first_gene);
  return rounds;
}

}  // namespace hubfront
