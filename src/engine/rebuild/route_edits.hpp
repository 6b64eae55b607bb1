// Changes the routes of a region, values them, and undoes the changes of a round.
#pragma once

#include "engine/rebuild/region.hpp"
#include "engine/score/route.hpp"

namespace hubfront {

/// The floats of a route add up to within this share of its exact times, so it counts as that much longer.
inline constexpr double kTimeMargin = 1 + 0x1p-21;

/// The arc between two nodes, rounded from the exact one.
HUBFRONT_KERNEL RankingArc<float> rounded_arc(const ProblemView& problem, int from, int to) {
  return is_large(problem) ? ranking_arc(problem.ranking, problem.arcs(from, to))
                           : problem.ranking.arcs(from, to);
}

/// Copies cells in all rows. The two runs may overlap. Up to a vector of cells after the run is spoiled.
template <class Team>
HUBFRONT_KERNEL void move_cells(const Team& team, const Region& region, int from, int to, int count) {
  using F = typename Team::Floats;
  constexpr int kLanes = kTeamLanes<Team>;
  const int last = (count - 1) / kLanes * kLanes;
  for (int done = 0; done < count; done += kLanes) {
    const int offset = (to > from ? last - done : done) + first_lane(team);
    F cells[kCarriedCells];
    HUBFRONT_UNROLL
    for (int row = 0; row < kCarriedCells; ++row)
      cells[row] =
          region.has_row(row) && offset < count ? read_lanes<F>(region.row(row) + from + offset) : F(0.0F);
    team.sync();  // Every member has read its cells.
    HUBFRONT_UNROLL
    for (int row = 0; row < kCarriedCells; ++row) {
      if (region.has_row(row) && offset < count) write_lanes(region.row(row) + to + offset, cells[row]);
    }
  }
  team.sync();  // The cells are in place.
}

// The functions from here to `lay_route` are for the first member alone.

HUBFRONT_KERNEL void write_cell(const Region& region, int cell, int index) {
  const RegionStop& stop = region.stops[index];
  region.row(kIndexCells)[cell] = to_float(index);
  if (region.has_row(kNodeCells)) region.row(kNodeCells)[cell] = to_float(stop.node);
  if (!region.has_row(kXCells)) return;
  region.row(kXCells)[cell] = stop.x;
  region.row(kYCells)[cell] = stop.y;
  if (region.has_row(kZCells)) region.row(kZCells)[cell] = stop.z;
}

/// Gives a cell the arc to the next one, and adds that to the sums of its route.
HUBFRONT_KERNEL void add_arc(const ProblemView& problem, const Region& region, RegionRoute& route, int cell,
                             int from, int to) {
  const RankingArc<float> arc = rounded_arc(problem, region.stops[from].node, region.stops[to].node);
  region.row(kLinkCells)[cell] = arc.link_cost;
  route.links += arc.link_cost;
  if (region.has_row(kUnitCells)) region.row(kUnitCells)[cell] = arc.unit_cost;
  if (!region.timed) return;
  region.row(kTimeCells)[cell] = arc.time;
  route.duration += arc.time;
}

HUBFRONT_KERNEL void drop_arc(const Region& region, RegionRoute& route, int cell) {
  route.links -= region.row(kLinkCells)[cell];
  if (region.timed) route.duration -= region.row(kTimeCells)[cell];
}

/// Adds a stop to the sums of a route, or with a `sign` of -1 takes it out of them.
HUBFRONT_KERNEL void count_stop(const Region& region, RegionRoute& route, int index, int sign) {
  const RegionStop& stop = region.stops[index];
  route.count += sign;
  route.picked += sign * stop.out;
  route.dropped += sign * stop.in;
  if (region.limits_hubs)
    route.throughput = sign > 0 ? route.throughput + stop.throughput : route.throughput - stop.throughput;
  if (region.timed) route.duration += sign * static_cast<double>(stop.rates.stop_time);
  if (region.prices != nullptr) route.prices += sign * static_cast<double>(region.price(index, route.hub));
}

/// The same for a route and the totals of its hub. It keeps count of how far the hub is over its room.
HUBFRONT_KERNEL void count_at_hub(const Region& region, const RegionRoute& route, int sign) {
  if (!region.limits_hubs || route.count == 0) return;
  RegionHubState& hub = region.hubs[route.hub];
  const HubExcess before = excess_of(hub.room, hub.throughput.with_routes(hub.routes));
  hub.throughput = sign > 0 ? hub.throughput + route.throughput : hub.throughput - route.throughput;
  hub.routes += sign;
  const HubExcess after = excess_of(hub.room, hub.throughput.with_routes(hub.routes));
  region.change->excess_flow += static_cast<std::int64_t>(after.flow - before.flow);
  region.change->rule_violation += (after.routes - before.routes) * kViolationPerRoute;
}

/// Fills in the rows of the flow that pays unit costs, and returns what it pays.
HUBFRONT_KERNEL float follow_carriage(const Region& region, RegionRoute& route) {
  const int end = route.start + route.count;
  float carried = 0;
  for (int cell = route.start + 1; cell <= end; ++cell)
    carried += region.stops[region.index_at(cell)].rates.in;
  float carriage = 0;
  route.length = 0;
  for (int cell = route.start; cell <= end; ++cell) {
    const RankingCustomer<float>& rates = region.stops[region.index_at(cell)].rates;
    if (cell > route.start) carried += rates.out - rates.in;
    region.row(kCarriedCells)[cell] = carried;
    region.row(kLengthCells)[cell] = route.length;
    carriage += carried * region.row(kUnitCells)[cell];
    route.length += region.row(kUnitCells)[cell];
  }
  return carriage;
}

/// Fills in the rows of the peaks of a route's load, and returns its rise; see VehicleLoadRule::peak_load.
HUBFRONT_KERNEL double follow_peak_loads(const ProblemView& problem, const Region& region,
                                         const RegionRoute& route) {
  const double per_load = 1 / vehicle_capacity(problem);
  const int end = route.start + route.count;
  float* __restrict__ before = region.row(kPeakBeforeCells);
  float* __restrict__ after = region.row(kPeakAfterCells);
  double net = 0;
  double rise = 0;
  float peak = before[route.start] = after[route.start] = static_cast<float>(route.dropped * per_load);
  for (int cell = route.start + 1; cell <= end; ++cell) {
    const RegionStop& stop = region.stops[region.index_at(cell)];
    net += stop.out - stop.in;
    rise = lane_max(rise, net);
    after[cell] = static_cast<float>((route.dropped + net) * per_load);
    before[cell] = peak = lane_max(peak, after[cell]);
  }
  peak = 0;
  for (int cell = end; cell >= route.start; --cell) after[cell] = peak = lane_max(peak, after[cell]);
  return rise;
}

/// How much less than the whole of a tour its longest way up and its longest way down take.
struct LegSavings {
  float up;
  float down;
};

HUBFRONT_KERNEL LegSavings leg_savings(const Region& region, const RegionRoute& route) {
  const int last = route.start + route.count;
  const auto stop_time = [&](int cell) { return region.stops[region.index_at(cell)].rates.stop_time; };
  return {region.row(kTimeCells)[route.start] + stop_time(route.start + 1),
          region.row(kTimeCells)[last] + stop_time(last)};
}

HUBFRONT_KERNEL int leg_violation(const RegionHub& hub, double up, double down) {
  return Limit<double>{hub.most_up}.violation(up, true) + Limit<double>{hub.most_down}.violation(down, true);
}

/// Values a route that has changed, and adds the difference to the round's change.
HUBFRONT_KERNEL void settle(const ProblemView& problem, const Region& region, RegionRoute& route) {
  const RankingView& ranking = problem.ranking;
  region.change->cost -= route.value;
  region.change->rule_violation -= route.violation;
  if (route.count == 0) {
    route = {route.start};
    return;
  }
  const double carriage = ranking.carries_flow ? follow_carriage(region, route) : 0;
  const double duration = route.duration * kTimeMargin;
  RouteTotals<int, double> totals =
      route_totals(problem, route.count, route.picked, route.dropped, duration * ranking.time_unit);
  if (ranking.follows_peaks)
    totals.load =
        VehicleLoadRule::peak_load(route.picked, route.dropped, follow_peak_loads(problem, region, route));
  if (route.count == 1) {
    route.value = region.alone[region.index_at(route.start + 1) * region.hub_count + route.hub];
    route.violation = 0;
  } else {
    Segment<double> tour{};
    tour.links = route.links * ranking.cost_unit;
    tour.cost = tour.links + carriage * ranking.cost_unit;
    route.value = problem.route_prices.tour(tour, totals.load) * ranking.per_cost + route.prices;
    route.violation = route_violation(problem.route_limits, totals);
    if (region.limits_legs) {
      const LegSavings saved = leg_savings(region, route);
      route.violation += leg_violation(region.hubs[route.hub], (duration - saved.up) * ranking.time_unit,
                                       (duration - saved.down) * ranking.time_unit);
    }
  }
  // With a mixed fleet, the cost of the vehicle and its links is worked out whole for each place.
  const double vehicle =
      problem.route_prices.is_mixed ? 0 : route.links + problem.route_prices.vehicle_cost * ranking.per_cost;
  route.offset = static_cast<float>(vehicle + carriage + route.prices - route.value);
  region.change->cost += route.value;
  region.change->rule_violation += route.violation;
}

/// Gives a route `count` stops, of which stop t has the index `index_of(t)`, in the cells from the top on. It
/// settles the route.
template <class IndexOf>
HUBFRONT_KERNEL void lay_route(const ProblemView& problem, const Region& region, RegionRoute& route, int hub,
                               int count, const IndexOf& index_of) {
  count_at_hub(region, route, -1);
  route = {.start = region.top, .hub = hub, .violation = route.violation, .value = route.value};
  int last = region.hubs[hub].index;
  write_cell(region, route.start, last);
  HUBFRONT_KEEP_LOOP
  for (int t = 0; t <= count; ++t) {
    const int index = t < count ? index_of(t) : region.hubs[hub].index;
    write_cell(region, route.start + t + 1, index);
    add_arc(problem, region, route, route.start + t, last, index);
    if (t < count) count_stop(region, route, index, 1);
    last = index;
  }
  count_at_hub(region, route, 1);
  settle(problem, region, route);
}

/// Gives a route fresh cells with room to grow, unless the round has done so before.
template <class Team>
HUBFRONT_KERNEL void touch(const Team& team, Region& region, int slot) {
  if ((region.touched & route_bit(slot)) != 0) return;
  region.touched |= route_bit(slot);
  RegionRoute& route = region.routes[slot];
  const int count = route.count;
  move_cells(team, region, route.start, region.top, count + 2);
  if (team.rank() == 0) {
    region.saved[slot] = route;
    route.start = region.top;
  }
  region.top += count + kSpareCells + kMostRemoved;
  team.sync();  // The route has its new cells.
}

/// Takes `count` stops off a touched route, from its stop `first` on, where the first stop is 1. The route is
/// not settled.
template <class Team>
HUBFRONT_KERNEL void remove_stops(const Team& team, const ProblemView& problem, Region& region, int slot,
                                  int first, int count) {
  RegionRoute& route = region.routes[slot];
  const int cell = route.start + first;
  const int following = route.count + 2 - first - count;
  team.sync();  // Every member has read the route.
  if (team.rank() == 0) {
    count_at_hub(region, route, -1);
    drop_arc(region, route, cell - 1);
    for (int t = 0; t < count; ++t) {
      const int index = region.index_at(cell + t);
      region.removed[region.removed_count + t] = index;
      drop_arc(region, route, cell + t);
      count_stop(region, route, index, -1);
    }
    add_arc(problem, region, route, cell - 1, region.index_at(cell - 1), region.index_at(cell + count));
    count_at_hub(region, route, 1);
  }
  region.removed_count += count;
  if (following == 1 && first == 1) region.used &= ~route_bit(slot);
  move_cells(team, region, cell + count, cell, following);
}

/// Puts a stop on a route after its stop `after`, which is 0 for the hub, and settles the route.
template <class Team>
HUBFRONT_KERNEL void insert_stop(const Team& team, const ProblemView& problem, Region& region, int slot,
                                 int after, int index) {
  touch(team, region, slot);
  RegionRoute& route = region.routes[slot];
  const int cell = route.start + after;
  const int before = region.index_at(cell);
  const int next = region.index_at(cell + 1);
  move_cells(team, region, cell + 1, cell + 2, route.count + 1 - after);
  if (team.rank() == 0) {
    count_at_hub(region, route, -1);
    drop_arc(region, route, cell);
    write_cell(region, cell + 1, index);
    add_arc(problem, region, route, cell, before, index);
    add_arc(problem, region, route, cell + 1, index, next);
    count_stop(region, route, index, 1);
    count_at_hub(region, route, 1);
    settle(problem, region, route);
  }
  team.sync();  // The route is settled.
}

/// Makes a free route one that goes from a hub straight back to it.
template <class Team>
HUBFRONT_KERNEL void open_route(const Team& team, const ProblemView& problem, Region& region, int slot,
                                int hub) {
  touch(team, region, slot);
  region.used |= route_bit(slot);
  region.near |= route_bit(slot);
  team.sync();  // Every member has finished reading the routes.
  if (team.rank() == 0) {
    RegionRoute& route = region.routes[slot];
    const int index = region.hubs[hub].index;
    route.hub = hub;
    write_cell(region, route.start, index);
    write_cell(region, route.start + 1, index);
    add_arc(problem, region, route, route.start, index, index);
  }
  team.sync();  // The route is open.
}

/// Gives each touched route its old cells and sums back.
template <class Team>
HUBFRONT_KERNEL void undo_round(const Team& team, const Region& region) {
  team.sync();  // Every member has finished reading the routes.
  for (std::uint64_t left = region.touched; team.rank() == 0 && left != 0; left &= left - 1) {
    const int slot = first_route(left);
    count_at_hub(region, region.routes[slot], -1);
    count_at_hub(region, region.routes[slot] = region.saved[slot], 1);
  }
}

/// Moves all routes to the other half of the cells, and leaves no gaps between them.
template <class Team>
HUBFRONT_KERNEL void pack_routes(const Team& team, const ProblemView& problem, Region& region) {
  const int half = region.stride / 2;
  region.top = region.end == half ? half : 0;
  region.end = region.top + half;
  for (std::uint64_t left = region.used; left != 0; left &= left - 1) {
    RegionRoute& route = region.routes[first_route(left)];
    const int count = route.count;
    move_cells(team, region, route.start, region.top, count + 2);
    if (team.rank() == 0) {
      route.start = region.top;
      if (problem.ranking.carries_flow) follow_carriage(region, route);
      if (problem.ranking.follows_peaks) follow_peak_loads(problem, region, route);
    }
    region.top += count + kSpareCells;
  }
  team.sync();  // The routes have their new cells.
}

}  // namespace hubfront
