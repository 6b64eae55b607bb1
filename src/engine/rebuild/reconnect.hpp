// Some rounds begin by cutting the two nearest routes at the centre, and joining the pieces the other way.
// Others reverse a part of the nearest route. Strings are too short to do either to a long tour. The ruin
// that follows tidies the cuts, and takes a few stops off a vehicle that has become too full.
#pragma once

#include "engine/rebuild/ruin.hpp"

namespace hubfront {

/// The chances that a round begins by crossing two routes, and by reversing a part of one. Crossing may
/// overload a vehicle by the load of kMostExcessStops average stops.
inline constexpr float kCrossingChance = 0.6F;
inline constexpr float kReversalChance = 0.05F;
inline constexpr float kMostExcessStops = 1.5F;

/// Consecutive cells of a route, which are read forwards or backwards.
struct CellRun {
  int first;
  int step;
  int count;
};

/// The stops of a route up to and including `cut`, or those after it.
HUBFRONT_KERNEL CellRun head_of(const RegionRoute& route, int cut) { return {route.start + 1, 1, cut}; }
HUBFRONT_KERNEL CellRun tail_of(const RegionRoute& route, int cut) {
  return {route.start + cut + 1, 1, route.count - cut};
}
HUBFRONT_KERNEL CellRun reversed(const CellRun& run) { return {run.first + run.count - 1, -1, run.count}; }

/// Gives an untouched route the stops of three runs, which lie in the old cells of any routes.
template <class Team>
HUBFRONT_KERNEL void join_runs(const Team& team, const ProblemView& problem, Region& region, int slot,
                               const CellRun& a, const CellRun& b, const CellRun& c) {
  const int count = a.count + b.count + c.count;
  team.sync();  // Every member has finished reading the route.
  if (team.rank() == 0) {
    RegionRoute& route = region.routes[slot];
    region.saved[slot] = route;
    lay_route(problem, region, route, route.hub, count, [&](int t) {
      const int in_b = t - a.count;
      return region.index_at(in_b < 0         ? a.first + t * a.step
                             : in_b < b.count ? b.first + in_b * b.step
                                              : c.first + (in_b - b.count) * c.step);
    });
  }
  region.touched |= route_bit(slot);
  region.top += count + kSpareCells + kMostRemoved;
  if (count == 0) region.used &= ~route_bit(slot);
}

/// The share of a vehicle that the stops of a run take. Each takes a whole number of parts, so the order of
/// the sum does not matter.
template <class Team>
HUBFRONT_KERNEL float fill_of(const Team& team, const Region& region, const CellRun& run) {
  int fill = 0;
  for (int t = team.rank(); t < run.count; t += Team::kSize)
    fill += region.stops[region.index_at(run.first + t)].fill;
  return to_float(reduce(team, fill, Plus())) * (1.0F / kFullVehicle);
}

/// Where to cut a measured route: just before or just after its nearest stop.
HUBFRONT_KERNEL int draw_cut(Region& region, int slot) {
  return (region.nearness[slot] & kStopNumberMask) - region.random_below(2);
}

/// Two routes exchange their tails, or else one gets both heads and the other both tails. It returns the
/// routes that have changed, which are none if either way would overload a vehicle by much.
template <class Team>
HUBFRONT_KERNEL std::uint64_t cross_two_routes(const Team& team, const ProblemView& problem, Region& region,
                                               int one, int other) {
  const int cut = draw_cut(region, one);
  const int other_cut = draw_cut(region, other);
  const CellRun head = head_of(region.routes[one], cut);
  const CellRun tail = tail_of(region.routes[one], cut);
  const CellRun other_head = head_of(region.routes[other], other_cut);
  const CellRun other_tail = tail_of(region.routes[other], other_cut);
  const float fills[] = {fill_of(team, region, head), fill_of(team, region, tail),
                         fill_of(team, region, other_head), fill_of(team, region, other_tail)};
  const float mean = (fills[0] + fills[1] + fills[2] + fills[3]) /
                     to_float(head.count + tail.count + other_head.count + other_tail.count);
  const float most = 1 + kMostExcessStops * mean;
  const bool tails_fit = lane_max(fills[0] + fills[3], fills[2] + fills[1]) <= most;
  const bool heads_fit = lane_max(fills[0] + fills[2], fills[1] + fills[3]) <= most;
  if (!tails_fit && !heads_fit) return 0;
  const bool joins_heads = region.random_below(2) == 0 ? heads_fit : !tails_fit;
  const CellRun none{0, 0, 0};
  HUBFRONT_KEEP_LOOP
  for (int side = 0; side < 2; ++side) {
    const CellRun first = side == 0 ? head : joins_heads ? reversed(tail) : other_head;
    const CellRun second =
        side == 0 ? (joins_heads ? reversed(other_head) : other_tail) : (joins_heads ? other_tail : tail);
    join_runs(team, problem, region, side == 0 ? one : other, first, second, none);
  }
  return route_bit(one) | route_bit(other);
}

/// Reverses the stops between two places at which a route passes near the centre. It returns the route, or
/// none if the route is short.
template <class Team>
HUBFRONT_KERNEL std::uint64_t reverse_loop(const Team& team, const ProblemView& problem, Region& region,
                                           int slot, int centre) {
  const RegionRoute& route = region.routes[slot];
  const int own = region.nearness[slot] & kStopNumberMask;
  const int far = nearest_stop(team, problem, region, slot, region.stops[centre], own - kLongestString / 2,
                               own + kLongestString / 2);
  if (far == INT_MAX) return 0;
  const int before = region.random_below(2);
  const int low = lane_min(own, far & kStopNumberMask) - before;
  const int high = own + (far & kStopNumberMask) - low - 2 * before;
  join_runs(team, problem, region, slot, head_of(route, low),
            reversed({route.start + low + 1, 1, high - low}), tail_of(route, high));
  return route_bit(slot);
}

/// The near routes must have been measured from the centre, and are so again afterwards.
template <class Team>
HUBFRONT_KERNEL void reconnect(const Team& team, const ProblemView& problem, Region& region, int centre) {
  const float draw = region.random_share();
  if (draw > kCrossingChance + kReversalChance) return;
  const int nearest = nearest_route(region, region.near);
  const std::uint64_t others = region.near & ~route_bit(nearest);
  const std::uint64_t changed =
      draw > kCrossingChance || others == 0
          ? reverse_loop(team, problem, region, nearest, centre)
          : cross_two_routes(team, problem, region, nearest, nearest_route(region, others));
  region.near &= region.used;
  if (changed != 0) measure_routes(team, problem, region, changed & region.used, centre);
}

}  // namespace hubfront
