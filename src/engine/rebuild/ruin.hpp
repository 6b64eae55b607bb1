// The first half of a round: removes a string of stops from each of a few routes that pass near one stop.
#pragma once

#include <climits>

#include "engine/rebuild/cell_arcs.hpp"
#include "engine/rebuild/route_edits.hpp"

namespace hubfront {

/// A round removes about this many stops on average, in strings of at most kLongestString.
inline constexpr float kMeanRemoved = 10;
inline constexpr int kLongestString = 10;
/// It may change only so many routes, which are the nearest to a recent centre.
inline constexpr int kNearRoutes = 8;
/// An entry of Region::nearness is the bits of a gap, with the number of a stop in place of the lowest ones.
/// So the entries are in the order of their gaps, to two digits.
inline constexpr int kStopNumberMask = (1 << 17) - 1;
static_assert(kMaxNodes <= kStopNumberMask);

/// The nearness of a route to a stop, by all its stops but those from `first_skipped` to `last_skipped`. It
/// is INT_MAX if none is left.
template <class Team>
HUBFRONT_KERNEL int nearest_stop(const Team& team, const ProblemView& problem, const Region& region, int slot,
                                 const RegionStop& stop, int first_skipped = 0, int last_skipped = 0) {
  using F = typename Team::Floats;
  using I = decltype(to_int(F()));
  const int start = region.routes[slot].start;
  const int count = region.routes[slot].count;
  I least = INT_MAX;
  for (int t = 1 + first_lane(team); t <= count; t += kTeamLanes<Team>) {
    const I numbers = to_int(numbers_from<F>(region, t));
    const I entries =
        (bits_of(gaps_to_cells<F>(problem, region, stop, start + t)) & (INT_MAX - kStopNumberMask)) | numbers;
    const MaskOf<I> skipped = last_skipped > 0 && numbers > first_skipped - 1 && numbers <= last_skipped;
    least = lane_min(least, pick(numbers > count || skipped, I(INT_MAX), entries));
  }
  return least_of(team, least);
}

/// Sets the nearness of some routes to a stop.
template <class Team>
HUBFRONT_KERNEL void measure_routes(const Team& team, const ProblemView& problem, const Region& region,
                                    std::uint64_t routes, int centre) {
  const RegionStop stop = region.stops[centre];
  team.sync();  // The routes are in place, and every member has finished reading the old nearness.
  for (; routes != 0; routes &= routes - 1) {
    const int nearness = nearest_stop(team, problem, region, first_route(routes), stop);
    if (team.rank() == 0) region.nearness[first_route(routes)] = nearness;
  }
  team.sync();  // The routes are measured.
}

/// The nearest of some routes that have been measured.
HUBFRONT_KERNEL int nearest_route(const Region& region, std::uint64_t routes) {
  int least = INT_MAX;
  for (; routes != 0; routes &= routes - 1) {
    const int slot = first_route(routes);
    least = lane_min(least, (region.nearness[slot] & -kRegionRoutes) | slot);
  }
  return least & (kRegionRoutes - 1);
}

/// Makes the nearest routes those that a round may change. All routes must have been measured.
HUBFRONT_KERNEL void choose_near_routes(Region& region) {
  region.near = count_routes(region.used) <= kNearRoutes ? region.used : 0;
  for (int chosen = 0; chosen < kNearRoutes && region.near != region.used; ++chosen)
    region.near |= route_bit(nearest_route(region, region.used & ~region.near));
}

/// Removes `length` stops round the nearest one of a route. Half of the strings are split: they are longer,
/// and a few stops in their middle stay.
template <class Team>
HUBFRONT_KERNEL void remove_string(const Team& team, const ProblemView& problem, Region& region, int slot,
                                   int length) {
  touch(team, region, slot);
  const int count = region.routes[slot].count;
  int kept = 0;
  if (length > 1 && length < count && region.random_share() < 0.5F) {
    for (kept = 1; length + kept < count && region.random_share() < 0.5F;) ++kept;
  }
  const int span = length + kept;
  const int nearest = region.nearness[slot] & kStopNumberMask;
  const int earliest = nearest > span ? nearest - span + 1 : 1;
  const int first = earliest + region.random_below(lane_min(nearest, count - span + 1) - earliest + 1);
  const int ahead = kept > 0 ? 1 + region.random_below(length - 1) : length;
  HUBFRONT_KEEP_LOOP
  for (int part = 0; part < (kept > 0 ? 2 : 1); ++part)
    remove_stops(team, problem, region, slot, first + part * kept, part == 0 ? ahead : length - ahead);
  if (team.rank() == 0) settle(problem, region, region.routes[slot]);
  team.sync();  // The route is settled.
}

/// The near routes must have been measured from the centre of the round.
template <class Team>
HUBFRONT_KERNEL void ruin(const Team& team, const ProblemView& problem, Region& region) {
  const float mean_stops = to_float(region.genes - region.hub_count) / to_float(count_routes(region.used));
  const float longest = lane_min(mean_stops, to_float(kLongestString));
  const int strings = 1 + to_int(region.random_share() * (4 * kMeanRemoved / (1 + longest) - 1));
  std::uint64_t left = region.near;
  for (int string = 0; string < strings && left != 0 && region.removed_count < kMostRemoved; ++string) {
    const int slot = nearest_route(region, left);
    left &= ~route_bit(slot);
    const int most = lane_min(region.routes[slot].count, kMostRemoved - region.removed_count);
    remove_string(team, problem, region, slot,
                  lane_min(most, 1 + to_int(region.random_share() * lane_min(longest, to_float(most)))));
  }
}

}  // namespace hubfront
