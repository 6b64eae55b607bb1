#include "engine/tables/ranking_tables.hpp"

#include <algorithm>
#include <map>
#include <span>
#include <tuple>

#include "engine/parent/smooth_max.hpp"
#include "engine/rules/missing_arc.hpp"
#include "engine/rules/queue.hpp"
#include "engine/score/route.hpp"
#include "engine/tables/problem.hpp"
#include "model/distances.hpp"

namespace hubfront {
namespace {

/// The least power of two above a positive value. Scaling by a power of two loses no digit.
double power_of_two_above(double value) {
  int exponent = 0;
  std::frexp(value, &exponent);
  return std::ldexp(1.0, std::max(exponent, std::numeric_limits<double>::min_exponent));
}

/// The median over the nodes of the least positive value on their arcs, or 0 if there is none. Forbidden arcs
/// do not affect it, however many there are.
double typical_short_arc(const ProblemView& problem, double Arc::*field) {
  constexpr int kSampledRows = 15;  // Of a large problem.
  std::vector<double> shortest;
  for (int i = 0; i < problem.nodes; i += is_large(problem) ? 1 + problem.nodes / kSampledRows : 1) {
    double least = kInfinity;
    for (int j = 0; j < problem.nodes; ++j) {
      const double value = problem.arcs(i, j).*field;
      least = value > 0 ? std::min(least, value) : least;
    }
    if (least < kInfinity) shortest.push_back(least);
  }
  if (shortest.empty()) return 0;
  const auto middle = shortest.begin() + static_cast<std::ptrdiff_t>(shortest.size() / 2);
  std::nth_element(shortest.begin(), middle, shortest.end());
  return *middle;
}

/// The largest flow of one node that pays a unit cost anywhere, times the rate that it pays.
double largest_paying_flow(const ProblemView& problem) {
  double largest = 0;
  for (int i = 0; i < problem.nodes; ++i) {
    const Customer& customer = problem.customers[i];
    largest =
        std::max({largest, problem.route_prices.collect_rate * customer.out,
                  problem.route_prices.deliver_rate * customer.in, customer.direct_out, customer.direct_in,
                  problem.hub_links.flow_rate * static_cast<double>(customer.throughput.load)});
  }
  return largest;
}

/// A short travel time, or where travel takes no time, the shortest time at an idle hub, or else a stop. It
/// is 0 if nothing takes any time.
double typical_time(const ProblemView& problem) {
  const double travel = typical_short_arc(problem, &Arc::time);
  if (travel > 0) return travel;
  double service = kInfinity;
  double longest_stop = 0;
  for (int i = 0; i < site_count(problem); ++i) {
    const HubSite& site = problem.hub_sites[i];
    const double idle = site.time_with(site.station.servers > 0 ? site.station.service_time : 0);
    if (idle > 0 && site.rule_violation == 0) service = std::min(service, idle);
    longest_stop = std::max(longest_stop, problem.customers[i % problem.nodes].stop_time);
  }
  return service < kInfinity ? service : longest_stop;
}

bool is_symmetric(const ProblemView& problem, double Arc::*member) {
  for (int i = 0; i < problem.nodes; ++i) {
    for (int j = 0; j < i; ++j) {
      if (problem.arcs(i, j).*member != problem.arcs(j, i).*member) return false;
    }
  }
  return true;
}

Load<float> load_of(const ProblemView& problem, const Customer& customer) {
  Load<float> load{kRankingRange, 0, static_cast<float>(customer.throughput.load) / kFullLoad,
                   static_cast<float>(customer.throughput.handled) / kFullLoad};
  const double capacity = vehicle_capacity(problem);
  if (capacity < 0) return load;  // Not even a node without flow fits a tour.
  load.picked = ranking_value(customer.out / capacity);
  load.dropped = problem.counts_deliveries ? ranking_value(customer.in / capacity) : 0;
  return load;
}

/// The limits on routes in the units of the ranking.
RouteLimits<float> rough_limits(const RouteLimits<double>& exact, double time_unit) {
  RouteLimits<float> limits{};
  RouteRules::for_each([&](auto rule, int index) {
    constexpr RouteMeasure kMeasure = decltype(rule)::kMeasure;
    const RouteLimit<double>& own = exact.by_rule[index];
    const double unit = kMeasure == RouteMeasure::duration ? time_unit : 1;
    // The ranking has loads as multiples of the vehicle's capacity already.
    const float inverse = kMeasure == RouteMeasure::load ? 1 : ranking_value(unit / own.limit.most);
    limits.by_rule[index] = {{inverse}, own.least_stops};
  });
  return limits;
}

/// The types of a fleet, for loads and costs in these units.
std::vector<Vehicle<float>> rough_vehicles(const Fleet<double>& fleet, double load_unit, double cost_unit) {
  std::vector<Vehicle<float>> vehicles;
  for (const Vehicle<double>& type : std::span(fleet.types, fleet.count)) {
    vehicles.push_back({ranking_value(type.capacity / load_unit), ranking_value(type.per_load * load_unit),
                        ranking_value(type.cost / cost_unit), ranking_value(type.link_factor)});
  }
  return vehicles;
}

RoughMetric rough_metric(const ProblemView& problem, const RankingView& units) {
  const Metric& exact = problem.arcs.metric;
  const auto [one, other] = far_pair(exact, problem.nodes);
  const double unit = power_of_two_above(exact(one, other));
  const double per_position = exact.factor * (exact.on_globe ? kEarthRadiusKm : 1) / unit;
  const float half = ranking_value(0.5 / unit);
  const Arc& rates = problem.arcs.rates;
  // Adding this many halves makes a float round to whole numbers, on either side of 0.
  constexpr float kRounderHalves = 0x1.8p24F;
  return {per_position, exact.on_globe ? ranking_value(1 / (per_position * per_position)) : 0,
          exact.rounding == Rounding::up     ? half
          : exact.rounding == Rounding::down ? -half
                                             : 0,
          exact.rounding == Rounding::none ? 0 : half * kRounderHalves,
          ranking_arc(units, {rates.unit_cost * unit, rates.link_cost * unit, rates.time * unit})};
}

RuleSet rule_set_of(const ProblemView& problem, const RankingView& ranking) {
  if (problem.route_prices.is_mixed || has_lanes(problem) || ranking.follows_peaks || ranking.scans_trips ||
      problem.missing_arcs.exists() || problem.assignments.exists() || times_each_node(problem))
    return RuleSet::all;
  const bool has_stop_times = std::any_of(problem.customers, problem.customers + problem.nodes,
                                          [](const Customer& customer) { return customer.stop_time > 0; });
  const bool has_limits = problem.route_limits.limit(RouteMeasure::count) ||
                          problem.route_limits.limit(RouteMeasure::duration) ||
                          problem.hub_rules.limit(HubMeasure::flow) ||
                          problem.hub_rules.limit(HubMeasure::routes) || problem.trip_limit.applies;
  const bool has_costs = problem.route_prices.vehicle_cost > 0 || ranking.handling_costs != nullptr;
  return has_limits || has_stop_times || has_costs ? RuleSet::planning : RuleSet::basic;
}

/// The utilisation at a point of a wait curve. This inverts the mapping in rough_wait.
double utilisation_at(int point) {
  const double place = 2.0 * point / kWaitIntervals - 1;
  const double saturation = place * std::abs(place);
  return (1 + saturation) / std::max(1 - saturation, 1e-12);
}

}  // namespace

RankingView RankingTables::build(const ProblemView& problem) {
  const double largest_flow = largest_paying_flow(problem);
  const double flow_unit = power_of_two_above(largest_flow);
  RankingView view{};
  view.flow_unit = flow_unit;
  const double unit_cost = typical_short_arc(problem, &Arc::unit_cost);
  const double short_arc =
      std::max(largest_flow * unit_cost,
               problem.route_prices.link_factor * typical_short_arc(problem, &Arc::link_cost));
  view.cost_unit = power_of_two_above(short_arc > 0 ? short_arc : problem.route_prices.vehicle_cost);
  view.flow_violation_weight = static_cast<float>(problem.flow_violation_weight * kFullLoad);
  const double short_time = typical_time(problem);
  view.time_unit = power_of_two_above(short_time > 0 ? short_time : 1);
  view.per_cost = 1 / view.cost_unit;
  view.per_time = 1 / view.time_unit;
  view.scans_trips = !problem.plain_trips && short_time > 0;
  const bool all_are_ends = std::all_of(problem.trip_ends, problem.trip_ends + problem.nodes, is_plain);
  view.least_leg_weight = all_are_ends ? kWeightOfNoTime : 0;
  view.route_limits = rough_limits(problem.route_limits, view.time_unit);
  read_prices(problem, view);
  view.trip_limit = {ranking_value(problem.trip_limit.most / view.time_unit), problem.trip_limit.applies};
  view.follows_peaks =
      problem.order_sets_load && vehicle_capacity(problem) > 0 && vehicle_capacity(problem) < kInfinity;
  read_trips(problem, view);
  view.rules = rule_set_of(problem, view);
  view.limits_durations = problem.route_limits.limit(RouteMeasure::duration) || problem.missing_arcs.exists();

  for (int i = 0; i < problem.nodes; ++i) {
    customers_.push_back(
        {ranking_value(problem.route_prices.collect_rate * problem.customers[i].out / flow_unit),
         ranking_value(problem.route_prices.deliver_rate * problem.customers[i].in / flow_unit),
         ranking_value(problem.customers[i].stop_time / view.time_unit)});
    loads_.push_back(load_of(problem, problem.customers[i]));
  }
  view.customers = customers_.data();
  view.loads = loads_.data();
  view.carries_flow =
      unit_cost > 0 && std::ranges::any_of(customers_, [](const auto& own) { return own.out + own.in > 0; });
  if (is_large(problem)) {
    view.metric = rough_metric(problem, view);
    view.is_symmetric = true;
    return view;
  }

  read_arcs(problem, view);
  if (problem.assignments.exists()) read_assignments(problem, view);
  const bool same_unit_costs = is_symmetric(problem, &Arc::unit_cost);
  const int directions = !has_lanes(problem) && same_unit_costs ? 1 : 2;
  const double rate = has_lanes(problem) ? 1 / kLaneFlowUnit : problem.hub_links.flow_rate / flow_unit;
  if (sums_hop_flows(problem)) read_node_flows(problem, rate, directions);
  read_queues(problem, view.time_unit);

  view.arcs = {arcs_.data(), problem.nodes};
  view.is_symmetric =
      same_unit_costs && is_symmetric(problem, &Arc::link_cost) && is_symmetric(problem, &Arc::time);
  view.flows = {node_flows_.empty() ? nullptr : node_flows_.data(), problem.nodes, directions};
  view.wait_curves = wait_curves_.data();
  view.wait_intervals = wait_intervals_.data();
  view.wait_interval_count = static_cast<int>(wait_intervals_.size());
  return view;
}

void RankingTables::read_trips(const ProblemView& problem, RankingView& view) {
  const bool is_share = problem.time_measure == TimeMeasure::on_time;
  view.objective_unit = is_share ? 1 : view.time_unit;
  view.objective_offset = is_share ? -1 : 0;
  if (!times_each_node(problem)) return;
  const OnTimeRule<double>& rule = problem.on_time;
  view.on_time = {
      std::max(ranking_value(rule.deadline / view.time_unit), static_cast<float>(1 / kRankingRange)),
      static_cast<float>(rule.most_late) * (1 + kLimitRounding), rule.applies};
  const auto share = [&](double weight) {
    return ranking_value(weight / static_cast<double>(std::max<Flow>(problem.trip_weight, 1)));
  };
  view.lane_flow_share = share(kLaneFlowUnit);
  for (const TripWeights<Flow>& own : std::span(problem.trip_weights, problem.nodes)) {
    trip_weights_.push_back({share(static_cast<double>(own.sent)), share(static_cast<double>(own.received)),
                             share(static_cast<double>(own.collected)),
                             share(static_cast<double>(own.delivered))});
  }
  view.trip_weights = trip_weights_.data();
}

void RankingTables::read_prices(const ProblemView& problem, RankingView& view) {
  const RoutePrices<double>& prices = problem.route_prices;
  if (prices.is_mixed) fleet_ = rough_vehicles(prices.fleet, prices.fleet.largest, view.cost_unit);
  view.route_prices = {fleet_of(fleet_),
                       prices.is_mixed,
                       ranking_value(prices.vehicle_cost / view.cost_unit),
                       ranking_value(prices.link_factor),
                       1,
                       1,
                       prices.direct_vehicles};
  for (const HubSite& site : std::span(problem.hub_sites, site_count(problem)))
    handling_costs_.push_back(ranking_value(site.handling_rate * kFullLoad / view.cost_unit));
  view.handling_costs = std::ranges::max(handling_costs_) > 0 ? handling_costs_.data() : nullptr;
  const HubLinkRule<double>& links = problem.hub_links;
  trucks_ = rough_vehicles(links.trucks, kLaneFlowUnit * links.flow_unit, view.cost_unit);
  view.hub_links = {has_lanes(problem) ? ranking_value(links.flow_rate * kLaneFlowUnit / view.flow_unit) : 1,
                    ranking_value(links.time_factor), static_cast<float>(links.link_share), fleet_of(trucks_),
                    1};
}

void RankingTables::read_arcs(const ProblemView& problem, const RankingView& units) {
  arcs_.reserve(static_cast<std::size_t>(problem.nodes) * problem.nodes);
  for (int i = 0; i < problem.nodes; ++i) {
    for (int j = 0; j < problem.nodes; ++j) {
      RankingArc<float>& arc = arcs_.emplace_back(ranking_arc(units, problem.arcs(i, j)));
      if (is_missing(problem, i, j)) arc.time = kMissingArcTime;
      arc.direct_cost = ranking_value(direct_cost(problem, j, i) * units.per_cost);
    }
  }
}

void RankingTables::read_assignments(const ProblemView& problem, RankingView& view) {
  problem.assignments.stored.for_each([&](const Assignment<double>& own) {
    assignments_.push_back({ranking_value(own.cost / view.cost_unit), static_cast<float>(own.barred)});
  });
  view.assignments = {assignments_.data(), problem.nodes};
}

/// Multiplies the flows by `rate`, and rounds those of each node to 2 ^ -23 of its total, so that a float
/// holds every sum of them exactly.
void RankingTables::read_node_flows(const ProblemView& problem, double rate, int directions) {
  const int n = problem.nodes;
  // Adding and then subtracting 1.5 * 2 ^ 52 steps rounds a double to whole steps.
  std::vector<double> rounders(n);
  for (int j = 0; j < n; ++j) {
    const double total =
        std::max(rate * static_cast<double>(problem.customers[j].throughput.load), 1 / kRankingRange);
    rounders[j] = power_of_two_above(total) * 0x1p-23 * 0x1.8p52;
  }
  node_flows_.reserve(static_cast<std::size_t>(n) * n * directions);
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j) {
      const auto rounded = [&](int from, int to) {
        const double flow = i == j ? 0 : static_cast<double>(problem.flows(from, to));
        return static_cast<float>((rate * flow + rounders[j]) - rounders[j]);
      };
      if (directions == 1) {
        node_flows_.push_back(rounded(j, i) + rounded(i, j));
      } else {
        node_flows_.insert(node_flows_.end(), {rounded(j, i), rounded(i, j)});
      }
    }
  }
}

void RankingTables::read_queues(const ProblemView& problem, double time_unit) {
  std::map<std::pair<double, double>, std::vector<double>> queue_times;
  std::map<std::tuple<double, double, double>, float> first_intervals;
  for (const HubSite& site : std::span(problem.hub_sites, site_count(problem))) {
    const Station<double>& station = site.station;
    std::vector<double>& times = queue_times[{station.servers, station.room}];
    for (auto point = static_cast<int>(times.size()); point <= kWaitIntervals; ++point) {
      const Station<double> unit{1, station.servers, station.room};
      times.push_back(wait_at(unit, utilisation_at(point) * station.servers).time);
    }
    // The curve counts in service times. Without a queue it is flat at 1, and counts in sort times.
    const bool has_queue = station.servers > 0;
    const double sorting = has_queue ? site.sort_time / station.service_time : 1;
    const auto [shape, is_new] = first_intervals.try_emplace({station.servers, station.room, sorting},
                                                             static_cast<float>(wait_intervals_.size()));
    for (int point = 0; is_new && point < kWaitIntervals; ++point) {
      const float start = ranking_value(times[point] + sorting);
      wait_intervals_.push_back({start, ranking_value(times[point + 1] + sorting) - start});
    }
    const double utilisation =
        has_queue ? problem.arrival_rate * kFullLoad * station.service_time / station.servers : 0;
    wait_curves_.push_back({ranking_value(utilisation),
                            ranking_value((has_queue ? station.service_time : site.sort_time) / time_unit),
                            shape->second});
  }
}

}  // namespace hubfront
