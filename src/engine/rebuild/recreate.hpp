// The second half of a round: puts each removed stop back at the cheapest place that keeps all limits.
#pragma once

#include "engine/rebuild/ruin.hpp"

namespace hubfront {

/// A rise that is greater than that of every place.
inline constexpr float kNoPlace = 0x1p100F;

/// The cheapest place so far in each lane. A place is a route's slot in the high bits, and in the bits of
/// kStopNumberMask the stop after which the new one goes.
template <class F>
struct BestPlaces {
  F rise;
  F place;
};

/// Where the legs of a tour would break their limits, if a stop that takes `added` longer went after each of
/// the stops `after`.
template <class F>
HUBFRONT_KERNEL MaskOf<F> breaks_legs(const ProblemView& problem, const Region& region,
                                      const RegionRoute& route, const F& after, const F& duration,
                                      const F& arriving, const F& leaving) {
  const RegionHub& hub = region.hubs[route.hub];
  const LegSavings saved = leg_savings(region, route);
  const F up = duration - pick(after == 0.0F, arriving, F(saved.up));
  const F down = duration - pick(after == to_float(route.count), leaving, F(saved.down));
  return up > ranking_value(hub.most_up * problem.ranking.per_time) ||
         down > ranking_value(hub.most_down * problem.ranking.per_time);
}

/// Ranks every place on one route for a stop. The last lane of a team only supplies the arc to its cell.
template <class Team, class F>
HUBFRONT_KERNEL void rank_places(const Team& team, const ProblemView& problem, const Region& region, int slot,
                                 int index, BestPlaces<F>& best) {
  using I = decltype(to_int(F()));
  const RankingView& ranking = problem.ranking;
  const RegionRoute& route = region.routes[slot];
  const RegionStop& stop = region.stops[index];
  const int count = route.count;
  const float offset = route.offset + region.price(index, route.hub);
  const bool is_plain =
      !region.timed && !ranking.carries_flow && !ranking.follows_peaks && !ranking.route_prices.is_mixed;
  for (int first = 0; first <= count; first += kTeamLanes<Team> - 1) {
    const int own = first + first_lane(team);
    const int cell = route.start + lane_min(own, count + 1);
    const auto read = [&](RegionRow row) { return read_lanes<F>(region.row(row) + cell); };
    const F after = numbers_from<F>(region, own);
    const RankingArc<F> outward = arcs_to_cells<F>(problem, region, stop, cell, false);
    const RankingArc<F> in =
        ranking.is_symmetric ? outward : arcs_to_cells<F>(problem, region, stop, cell, true);
    F rise = in.link_cost + from_next_lane(team, outward.link_cost) - read(kLinkCells);
    MaskOf<F> refused = after > to_float(lane_min(count, first + kTeamLanes<Team> - 2));
    if (!is_plain) {
      RouteTotals<I, F> totals{count + 1, 0.0F, 0.0F};
      F violation = 0.0F;
      if (ranking.follows_peaks) {
        totals.load = lane_max(read(kPeakBeforeCells) + stop.dropped, read(kPeakAfterCells) + stop.picked);
        ranking.route_limits.add_violation<RouteMeasure::load>(totals, violation);
      } else if (ranking.route_prices.is_mixed) {
        totals.load = static_cast<float>(
            route_totals(problem, 0, route.picked + stop.out, route.dropped + stop.in).load /
            vehicle_capacity(problem));
      }
      if (ranking.route_prices.is_mixed)
        rise = cost_of_one(ranking.route_prices.fleet, totals.load, rise + static_cast<float>(route.links));
      if (ranking.carries_flow) {
        const F onward = from_next_lane(team, outward.unit_cost);
        const F length = read(kLengthCells);
        rise = rise + read(kCarriedCells) * (in.unit_cost + onward - read(kUnitCells)) +
               (length + in.unit_cost) * stop.rates.in +
               (onward + (route.length - length - read(kUnitCells))) * stop.rates.out;
      }
      if (region.timed) {
        const F arriving = in.time + stop.rates.stop_time;
        const F onward = from_next_lane(team, outward.time);
        totals.duration = (arriving + onward - read(kTimeCells)) + static_cast<float>(route.duration);
        ranking.route_limits.add_violation<RouteMeasure::duration>(totals, violation);
        if (region.limits_legs)
          refused = refused || breaks_legs(problem, region, route, after, totals.duration, arriving,
                                           onward + stop.rates.stop_time);
      }
      refused = refused || violation > 0.0F;
    }
    rise = pick(refused, F(kNoPlace), rise + offset);
    best.place = pick(rise < best.rise, after + to_float(slot * (kStopNumberMask + 1)), best.place);
    best.rise = lane_min(rise, best.rise);
  }
}

/// Whether a hub has room for a stop, and for so many more routes.
HUBFRONT_KERNEL bool hub_has_room(const Region& region, int hub, const RegionStop& stop, int routes) {
  const RegionHubState& own = region.hubs[hub];
  const HubExcess excess =
      excess_of(own.room, (own.throughput + stop.throughput).with_routes(own.routes + routes));
  return excess.flow == 0 && (routes == 0 || excess.routes == 0);
}

/// The near routes whose vehicles have room for a stop, with a bit for each.
HUBFRONT_KERNEL std::uint64_t routes_with_room(const ProblemView& problem, const Region& region,
                                               const RegionStop& stop) {
  std::uint64_t found = 0;
  for (std::uint64_t left = region.near & region.used; left != 0; left &= left - 1) {
    const RegionRoute& route = region.routes[first_route(left)];
    const double load = route_totals(problem, 0, route.picked + stop.out, route.dropped + stop.in).load;
    found |= left & (0 - left) & (0 - static_cast<std::uint64_t>(load <= vehicle_capacity(problem)));
  }
  return found;
}

/// Puts a stop at its cheapest place, which may be a new route. It returns false if there is none. Unless it
/// `minds_hubs`, a hub may be taken over its limits.
template <class Team>
HUBFRONT_KERNEL bool place_stop(const Team& team, const ProblemView& problem, Region& region, int index,
                                bool minds_hubs) {
  using F = typename Team::Floats;
  const RegionStop& stop = region.stops[index];
  BestPlaces<F> best{kNoPlace, 0.0F};
  for (std::uint64_t left = routes_with_room(problem, region, stop); left != 0; left &= left - 1) {
    const int slot = first_route(left);
    const RegionRoute& route = region.routes[slot];
    if (size_violation(problem.route_limits, {route.count + 1, 0, 0}) > 0 ||
        (minds_hubs && !hub_has_room(region, route.hub, stop, 0)))
      continue;
    rank_places(team, problem, region, slot, index, best);
  }
  float rise = least_of(team, best.rise);
  int place = to_int(least_of(team, pick(best.rise == rise, best.place, F(0x1p24F))));
  int new_hub = -1;
  HUBFRONT_KEEP_LOOP
  for (int hub = 0; stop.least_alone < rise && hub < region.hub_count && ~region.used != 0; ++hub) {
    const float alone = region.alone[index * region.hub_count + hub];
    if (alone >= rise || (minds_hubs && !hub_has_room(region, hub, stop, 1))) continue;
    rise = alone;
    new_hub = hub;
  }
  if (rise == kNoPlace) return false;
  if (new_hub >= 0) {
    place = first_route(~region.used) * (kStopNumberMask + 1);
    open_route(team, problem, region, first_route(~region.used), new_hub);
  }
  insert_stop(team, problem, region, place / (kStopNumberMask + 1), place & kStopNumberMask, index);
  return true;
}

/// Gives each removed stop its key. The stops go back in a random order, the heaviest first, the farthest
/// from a hub first, or the nearest first, in the ratio 4 : 4 : 2 : 1.
template <class Team>
HUBFRONT_KERNEL void order_removed(const Team& team, Region& region) {
  const int way = region.random_below(11);
  const std::uint32_t salt = region.random_word();
  for (int k = team.rank(); k < FloatBlock::padded(region.removed_count); k += Team::kSize) {
    if (k >= region.removed_count) {
      region.order[k] = kNoPlace;
      continue;
    }
    const RegionStop& stop = region.stops[region.removed[k]];
    region.order[k] = way < 4    ? to_float(static_cast<int>(scramble(salt + k) >> 8))
                      : way < 8  ? -to_float(stop.fill)
                      : way < 10 ? -stop.remoteness
                                 : stop.remoteness;
  }
  team.sync();  // The removed stops have their keys.
}

/// The removed stop of least key, which then has no further turn.
template <class Team>
HUBFRONT_KERNEL int next_removed(const Team& team, const Region& region) {
  using F = typename Team::Floats;
  BestPlaces<F> best{kNoPlace, 0.0F};
  for (int k = first_lane(team); k < region.removed_count; k += kTeamLanes<Team>) {
    const F keys = read_lanes<F>(region.order + k);
    best.place = pick(keys < best.rise, numbers_from<F>(region, k), best.place);
    best.rise = lane_min(keys, best.rise);
  }
  const int chosen =
      to_int(least_of(team, pick(best.rise == least_of(team, best.rise), best.place, F(0x1p24F))));
  team.sync();  // Every member has finished reading the keys.
  if (team.rank() == 0) region.order[chosen] = kNoPlace;
  return region.removed[chosen];
}

/// Whether a round is worse than may be accepted. Less violation outweighs any cost.
HUBFRONT_KERNEL bool is_refused(const ProblemView& problem, const RoundChange& change, double allowed_rise) {
  if (change.rule_violation == 0 && change.excess_flow == 0) return change.cost > allowed_rise;
  return static_cast<double>(change.rule_violation) * (1.0 / kWholeViolation) +
             static_cast<double>(change.excess_flow) * problem.flow_violation_weight >=
         0;
}

/// Returns whether the round is accepted. A further stop hardly ever makes a route better, so it gives up as
/// soon as the round is too bad.
template <class Team>
HUBFRONT_KERNEL bool recreate(const Team& team, const ProblemView& problem, Region& region,
                              double allowed_rise) {
  order_removed(team, region);
  for (int placed = 0; placed < region.removed_count; ++placed) {
    const int index = next_removed(team, region);
    for (bool minds_hubs = region.limits_hubs; !place_stop(team, problem, region, index, minds_hubs);
         minds_hubs = false) {
      if (!minds_hubs) return false;
    }
    if (is_refused(problem, *region.change, allowed_rise)) return false;
  }
  return true;
}

}  // namespace hubfront
