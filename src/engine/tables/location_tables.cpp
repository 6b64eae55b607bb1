#include "engine/tables/location_tables.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "engine/rules/missing_arc.hpp"
#include "engine/score/route.hpp"
#include "engine/tables/truck_line.hpp"

namespace hubfront {
namespace {

/// A long arc weighs 2 to this power as much as one that takes no time.
constexpr float kLongArcBits = 8;
/// The nearest neighbours whose mean stands for the next stop of a tour.
constexpr int kNextStops = 3;
/// The estimate counts these shares of the link to that stop and of the carriage there.
constexpr float kLinkShare = 0.7F;
constexpr float kCarriageShare = 0.3F;
/// Vehicles are seldom quite full, so a stop pays for this many times the room that it takes.
constexpr float kFillAllowance = 1.05F;

/// A node at a hub that may not serve it, or cannot within a shift, costs this many times the dearest service
/// or hub, which makes it worth opening another hub.
constexpr double kBarredFactor = 8;

/// For the mean time, this is the reach of a typical node on one long arc, and no time counts as more than so
/// many of those.
constexpr float kReachOfLongArc = 64;
constexpr float kMostLongArcs = 8;

float trip_share(const ProblemView& problem, Flow weight) {
  return static_cast<float>(weight) / static_cast<float>(std::max<Flow>(problem.trip_weight, 1));
}

/// The reach of a node whose legs take these times.
float reach_of_legs(const ProblemView& problem, const LocationView& view, int node, float up, float down) {
  if (view.delay_scale > 0) {
    const TripWeights<float>& weights = problem.ranking.trip_weights[node];
    const float delay =
        weights.up() * std::min(up, view.longest_time) + weights.down() * std::min(down, view.longest_time);
    return std::min(1 + view.delay_scale * delay, view.weight_of(kMissingArcTime));
  }
  const TripEnds<float>& ends = problem.trip_ends[node];
  const bool goes_up = ends.origin == 0 || ends.collection == 0;
  const bool goes_down = ends.destination == 0 || ends.delivery == 0;
  return (view.weight_of(goes_up ? up : 0) + view.weight_of(goes_down ? down : 0)) / 2;
}

/// Whether a direct link from a site would overrun the shift. Missing arcs have a price of their own.
bool is_out_of_reach(const Problem& problem, int node, int site) {
  const ProblemView& view = problem.view();
  return view.route_limits.limit(RouteMeasure::duration) && node != site && !is_missing(view, site, node) &&
         !is_missing(view, node, site) &&
         score_route(view, site, 1, [node](int /*t*/) { return node; }).rule_violation > 0;
}

/// What a stop adds to a tour, apart from the way to the hub.
struct StopOnTour {
  StopOnTour(const ProblemView& problem, int node) {
    const RankingView& ranking = problem.ranking;
    const int count = std::min(kNextStops, problem.neighbour_count);
    for (int rank = 0; rank < count; ++rank) {
      const RankingArc<float> arc = ranking.arcs(node, neighbours_of(problem, node, false, false)[rank]);
      link += arc.link_cost / static_cast<float>(count);
      carriage += arc.unit_cost * (ranking.customers[node].out + ranking.customers[node].in) /
                  static_cast<float>(count);
    }
    link *= kLinkShare;
    carriage *= kCarriageShare;
    load = std::max(ranking.loads[node].picked, ranking.loads[node].dropped);
    least_share = static_cast<float>(1 / std::max(most_stops(problem), 1.0));
  }

  /// On a tour of m such stops, each pays 1 / m of the vehicle's round trip and is carried past m / 2 of the
  /// others. This is the least sum of the two for a tour that fits the vehicle, with the stop's own link.
  /// `links` are those from the hub to the stop and back.
  [[nodiscard]] float cost(const Vehicle<float>& vehicle, float links) const {
    const float round_trip = vehicle.price(links);
    const float balanced = round_trip > 0 ? std::sqrt(carriage / (2 * round_trip)) : 1;
    const float fill = std::max(load * vehicle.per_load, least_share) * kFillAllowance;
    const float share = std::min(1.0F, std::max(fill, balanced));
    return share * round_trip + (1 - share) * (link * vehicle.link_factor + carriage / (2 * share));
  }

  /// The least of that over the types that can carry the stop.
  [[nodiscard]] float cost(const RoutePrices<float>& prices, float links) const {
    if (!prices.is_mixed) return cost({1, 1, prices.vehicle_cost, 1}, links);
    float least = kMostRoughHire;
    for (const Vehicle<float>& type : std::span(prices.fleet.types, prices.fleet.count)) {
      if (load <= type.capacity) least = std::min(least, cost(type, links));
    }
    return least;
  }

  float link = 0;         ///< To the next stop.
  float carriage = 0;     ///< The cost of carrying its flow to the next stop.
  float load = 0;         ///< The share of the largest vehicle that it takes.
  float least_share = 0;  ///< Its share of a tour that has the most stops allowed.
};

/// The median over the nodes of their longest arc, or 1 if travel takes no time. An arc that takes many times
/// as long as the node's lower quartile counts as forbidden, and is left out.
float typical_long_arc(const ProblemView& problem) {
  constexpr float kMostQuartiles = 16;
  constexpr int kMostRows = 64;
  const int n = problem.nodes;
  std::vector<float> longest;
  std::vector<float> times(n);
  for (int i = 0; i < n; i += 1 + n / kMostRows) {
    for (int j = 0; j < n; ++j) times[j] = problem.ranking.arcs(i, j).time;
    std::sort(times.begin(), times.end());
    longest.push_back(
        *(std::upper_bound(times.begin(), times.end(), kMostQuartiles * times[(n + 3) / 4]) - 1));
  }
  std::sort(longest.begin(), longest.end());
  const float median = longest[longest.size() / 2];
  return median > 0 ? median : 1;
}

}  // namespace

LocationView LocationTables::build(const Problem& problem) {
  const ProblemView& exact = problem.view();
  LocationView view{in_whole_tiles(exact.nodes)};
  view.hop_rate = ranking_value(exact.hub_links.flow_rate * static_cast<double>(problem.paired_load()) /
                                exact.ranking.flow_unit);
  const float long_arc = typical_long_arc(exact);
  view.sharpness = kLongArcBits / long_arc;
  if (exact.time_measure != TimeMeasure::longest) {
    view.delay_scale = kReachOfLongArc * static_cast<float>(exact.nodes) / long_arc;
    view.hop_delay = view.delay_scale * exact.ranking.hub_links.time_factor * 2 *
                     trip_share(exact, problem.total_trips().sent);
    view.longest_time = kMostLongArcs * long_arc;
  }
  const bool has_hops = std::any_of(exact.trip_ends, exact.trip_ends + exact.nodes,
                                    [](const TripEnds<float>& ends) { return ends.origin == 0; });
  view.hop_time_factor = has_hops ? exact.ranking.hub_links.time_factor : 0;
  const TruckLine<double> line = fit_truck_line(problem);
  view.trucks = {ranking_value(line.truck_cost / exact.ranking.cost_unit), ranking_value(line.link_factor),
                 ranking_value(line.idle),
                 ranking_value(line.per_load * static_cast<double>(problem.total().load))};
  read_pairs(problem, view);
  if (exact.assignments.exists() || exact.route_limits.limit(RouteMeasure::duration))
    add_assignments_and_bars(problem, view);
  read_nodes(problem, view);
  view.pairs = pairs_.data();
  view.rows = rows_.data();
  return view;
}

void LocationTables::read_pairs(const Problem& problem, const LocationView& view) {
  const RankingView& ranking = problem.view().ranking;
  const int n = problem.nodes();
  pairs_.assign(static_cast<std::size_t>(view.stride) * view.stride, 0);
  std::vector<StopOnTour> on_tours;
  on_tours.reserve(n);
  for (int node = 0; node < n; ++node) on_tours.emplace_back(problem.view(), node);
  for (int first = 0; first < n; first += kSitesPerTile) {
    for (const int node : problem.ordinary_nodes()) {
      const RankingCustomer<float>& stop = ranking.customers[node];
      for (int site = first; site < std::min(first + kSitesPerTile, n); ++site) {
        const RankingArc<float> up = ranking.arcs(node, site);
        const RankingArc<float> down = ranking.arcs(site, node);
        const float on_tour = stop.out * up.unit_cost + stop.in * down.unit_cost +
                              on_tours[node].cost(ranking.route_prices, up.link_cost + down.link_cost);
        const float cost = problem.has_tours() ? std::min(up.direct_cost, on_tour) : up.direct_cost;
        const float reach = reach_of_legs(problem.view(), view, node, up.time, down.time);
        pairs_[view.cell(node, site)] = pack_pair(node == site ? 0 : cost, reach);
      }
    }
  }
}

void LocationTables::add_assignments_and_bars(const Problem& problem, const LocationView& view) {
  const ProblemView& exact = problem.view();
  double dearest = 1;
  for (const float pair : pairs_) dearest = std::max<double>(dearest, service_of(pair));
  if (exact.assignments.exists())
    exact.ranking.assignments.for_each(
        [&](const Assignment<float>& own) { dearest = std::max<double>(dearest, own.cost); });
  for (int site = 0; site < exact.nodes; ++site)
    dearest = std::max(dearest, exact.hub_sites[site].cost / exact.ranking.cost_unit);
  const float barred = pack_pair(ranking_value(kBarredFactor * dearest), view.weight_of(kMissingArcTime));
  for (const int node : problem.ordinary_nodes()) {
    for (int site = 0; site < exact.nodes; ++site) {
      const Assignment<float> own =
          exact.assignments.exists() ? exact.ranking.assignments(node, site) : Assignment<float>{0, 0};
      float& pair = pairs_[view.cell(node, site)];
      pair = own.barred > 0 || is_out_of_reach(problem, node, site)
                 ? barred
                 : pack_pair(service_of(pair) + own.cost, reach_of(pair));
    }
  }
}

void LocationTables::read_nodes(const Problem& problem, const LocationView& view) {
  const ProblemView& exact = problem.view();
  rows_.assign(static_cast<std::size_t>(kLocationRows) * view.stride, 0);
  const auto cell = [&](LocationRow row, int node) -> float& { return rows_[row * view.stride + node]; };
  const Throughput& total = problem.total();
  const auto share = [](Flow part, Flow all) {
    return ranking_value(static_cast<double>(part) / static_cast<double>(std::max<Flow>(all, 1)));
  };
  const auto room = [&](Flow limit, Flow all) { return limit < all ? share(limit, all) : 2; };
  const bool load_is_limited =
      exact.hub_rules.has<BlockingRule>() || exact.hub_rules.has<DeliveryCapacityRule>();
  const auto typical_load =
      static_cast<float>(static_cast<double>(problem.total().load) / problem.typical_hubs()) / kFullLoad;
  for (int node = 0; node < view.stride; ++node) cell(kIndexRow, node) = static_cast<float>(node);
  for (int node = 0; node < exact.nodes; ++node) {
    const Throughput& own = exact.customers[node].throughput;
    const HubAmounts& limits = exact.hub_sites[node].limits;
    cell(kIsStopRow, node) = problem.is_site_only(node) ? 0 : 1;
    cell(kLoadRow, node) = share(own.load, total.load);
    cell(kSizeRow, node) = load_is_limited ? share(own.load, total.load) : share(own.handled, total.handled);
    cell(kRoomRow, node) = std::min({room(limits.of<BlockingRule>(), total.load),
                                     room(limits.of<HubCapacityRule>(), total.handled),
                                     room(limits.of<DeliveryCapacityRule>(), total.load - total.handled)});
    cell(kHandlingRow, node) =
        ranking_value(exact.hub_sites[node].handling_cost(total.load) / exact.ranking.cost_unit);
    const float wait = rough_wait(exact.ranking, exact.ranking.wait_curves[node], typical_load);
    cell(kWaitRow, node) = view.weight_of(wait);
    cell(kDelayRow, node) = view.delay_scale * std::min(wait, view.longest_time) *
                            trip_share(exact, problem.total_trips().up() + problem.total_trips().down());
  }
}

}  // namespace hubfront
