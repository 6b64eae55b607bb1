#include "engine/tables/problem.hpp"

#include <algorithm>
#include <cmath>

#include "engine/score/hub.hpp"
#include "engine/tables/hub_sites.hpp"
#include "model/cells.hpp"
#include "model/fuzzy.hpp"
#include "model/keys.hpp"
#include "model/limits.hpp"
#include "model/rules.hpp"

namespace hubfront {
namespace {

/// The power of two that puts the total flow just under 2 ^ 61 units.
double grid_unit(double total_flow) {
  int exponent = 0;
  std::frexp(total_flow, &exponent);
  return std::ldexp(1.0, std::max(exponent - 61, std::numeric_limits<double>::min_exponent));
}

std::vector<Vehicle<double>> vehicles_of(const std::vector<VehicleType>& types) {
  std::vector<Vehicle<double>> vehicles;
  for (const VehicleType& type : types) {
    const double capacity = with_tolerance(type.capacity);
    vehicles.push_back({capacity, 1 / capacity, type.cost, type.link_factor});
  }
  return vehicles;
}

/// Without a list, there is one type. If its capacity of 0 forbids tours, one vehicle carries any other load.
std::vector<Vehicle<double>> route_vehicles(const Instance& instance) {
  if (!instance.fleet.empty()) return vehicles_of(instance.fleet);
  const double capacity = instance.parameters.vehicle_capacity.value_or(0);
  return vehicles_of({{"", capacity > 0 ? capacity : kInfinity, instance.parameters.vehicle_cost}});
}

}  // namespace

Problem::Problem(const Instance& instance, Approximation approximation, TimeMeasure measure, Tables tables)
    : Problem(instance, approximation, instance.hubs, hubfront::most_hubs(instance), tables) {
  view_.time_measure = measure;
}

Problem::Problem(const Instance& instance, Approximation approximation, int least, int most, Tables tables) {
  const Parameters& parameters = instance.parameters;
  view_.nodes = static_cast<int>(instance.nodes.size());
  view_.least_hubs = least;
  view_.most_hubs = std::min(most, view_.nodes);
  for (int node = 0; node < view_.nodes; ++node) {
    site_only_.push_back(instance.nodes[node].site_only);
    if (!site_only_.back()) ordinary_nodes_.push_back(node);
  }
  view_.has_sites = std::ssize(ordinary_nodes_) < view_.nodes;
  view_.trip_limit = {with_tolerance(parameters.max_time), parameters.max_time.has_value()};
  has_deadline_ = parameters.deadline.has_value();
  const double promise = parameters.min_on_time.value_or(0);
  view_.on_time = {with_tolerance(parameters.deadline), 1 - promise * (1 - kLimitTolerance), promise > 0};
  view_.direct_tour_time = parameters.tour_time == TourTime::direct;
  const bool is_stored = tables == Tables::stored || !has_short_form(instance) ||
                         (tables == Tables::by_size && view_.nodes <= kMostStoredNodes);
  read_flows(instance, approximation, is_stored);
  view_.arrival_rate = parameters.arrivals_per_flow * flow_unit_ + 0.0;
  view_.flow_violation_weight = typical_hubs() / static_cast<double>(std::max<Flow>(total_.load, 1));
  largest_ = is_stored ? pairs_.store_arcs(instance, approximation, view_)
                       : pairs_.compute_arcs(instance, approximation, view_);
  read_trips(instance);
  read_hub_sites(instance);
  read_vehicles(instance);
  read_hub_links(instance);
}

Waiting<double> Problem::waiting(int site_index, Flow load) const {
  const HubSite& site = hub_sites_[site_index];
  const Waiting<double> queue = wait_at(site.station, arrivals_of(view_, load));
  return {site.time_with(queue.time), queue.blocking};
}

void Problem::read_flows(const Instance& instance, Approximation approximation, bool is_stored) {
  const Defuzzifier crisp(instance.parameters, approximation);
  const int n = view_.nodes;
  const double scale = instance.parameters.flow_scale;
  customers_.assign(n, Customer{});
  double total = 0;
  const FlowCells cells(instance.flow, n);
  for (int i = 0; i < n; ++i) {
    cells.for_each_from(i, [&](int j, const Fuzzy& cell) {
      const double flow = scale * crisp.flow(cell);
      const double expected = scale * crisp.expected(cell);
      customers_[i].out += flow;
      customers_[j].in += flow;
      customers_[i].direct_out += expected;
      customers_[j].direct_in += expected;
    });
    const Node& node = instance.nodes[i];
    customers_[i].out += scale * crisp.flow(node.collect);
    customers_[i].in += scale * crisp.flow(node.deliver);
    customers_[i].direct_out += scale * crisp.expected(node.collect);
    customers_[i].direct_in += scale * crisp.expected(node.deliver);
    total += customers_[i].out + scale * crisp.flow(node.deliver);
  }
  flow_unit_ = grid_unit(total);

  pairs_.begin_flows(n, is_stored);
  const CapacityCounts counts = capacity_counts_of(instance.parameters);
  counts_each_ = counts == CapacityCounts::each;
  const auto units_of = [&](const Fuzzy& cell) {
    const double given = scale * crisp.flow(cell);
    // Any flow at all takes a truck, so none is rounded to 0.
    return given > 0 ? std::max<Flow>(std::llround(given / flow_unit_), 1) : 0;
  };
  trip_weights_.assign(n, {});
  for (int i = 0; i < n; ++i) {
    cells.for_each_from(i, [&](int j, const Fuzzy& cell) {
      const Flow units = units_of(cell);
      pairs_.add_flow(i, j, units);
      trip_weights_[i].sent += i == j ? 0 : units;
      trip_weights_[j].received += i == j ? 0 : units;
    });
  }
  view_.flows = pairs_.end_flows();
  for (int i = 0; i < n; ++i) {
    const Flow own = view_.flows(i, i);
    TripWeights<Flow>& trips = trip_weights_[i];
    trips.collected = units_of(instance.nodes[i].collect);
    trips.delivered = units_of(instance.nodes[i].deliver);
    const Flow out = trips.up() + own;
    const Flow in = trips.down() + own;
    Customer& customer = customers_[i];
    customer.throughput = {out + in, counts == CapacityCounts::both        ? out + in
                                     : counts == CapacityCounts::delivered ? in
                                                                           : out};
    customer.direct_out *= collection_of(instance.parameters);
    customer.direct_in *= distribution_of(instance.parameters);
    total_ = total_ + customer.throughput;
    paired_load_ += trips.sent + trips.received + 2 * own;
  }
  view_.customers = customers_.data();
}

void Problem::read_trips(const Instance& instance) {
  for (const TripWeights<Flow>& own : trip_weights_) {
    trip_ends_.push_back(trip_ends_of(own, trips_of(instance.parameters) == CountedTrips::all));
    total_trips_ = {total_trips_.sent + own.sent, total_trips_.received + own.received,
                    total_trips_.collected + own.collected, total_trips_.delivered + own.delivered};
  }
  view_.plain_trips =
      std::ranges::all_of(ordinary_nodes_, [&](int node) { return is_plain(trip_ends_[node]); });
  view_.trip_weight = total_trips_.up() + total_trips_.delivered;
  view_.has_hop_flows = total_trips_.sent > 0 && view_.most_hubs > 1;
  view_.trip_ends = trip_ends_.data();
  view_.trip_weights = trip_weights_.data();
}

void Problem::read_hub_sites(const Instance& instance) {
  view_.hub_sizes = static_cast<int>(instance.hub_sizes.size());
  const HubRuleInput input = hub_rule_input(instance);
  hub_sites_ = hub_sites_of(input, total_.load / static_cast<Flow>(typical_hubs()));
  view_.hub_sites = hub_sites_.data();
  const HubAmounts unlimited = amounts_of(input.total);
  for (const HubSite& site : hub_sites_) {
    for (int rule = 0; rule < HubRules::kCount; ++rule) {
      if (site.limits.by_rule[rule] < unlimited.by_rule[rule]) view_.hub_rules.by_rule[rule] = true;
    }
  }
  const auto capacity = [](const HubSize& size) { return size.capacity.value_or(kInfinity); };
  largest_size_ = 1 + static_cast<int>(std::ranges::max_element(instance.hub_sizes, {}, capacity) -
                                       instance.hub_sizes.begin());
}

Gene Problem::fitted_hub(int node, const Throughput& brought) const {
  if (view_.hub_sizes == 0) return hub_gene(node, 0);
  Gene chosen = hub_gene(node, largest_size_);
  double least = kInfinity;
  for (int size = 1; size <= view_.hub_sizes; ++size) {
    const HubSite& site = hub_sites_[site_of(view_, hub_gene(node, size))];
    const double cost = site.cost + site.handling_cost(brought.load);
    if (cost >= least || !site.can_take(brought.with_routes(0))) continue;
    least = cost;
    chosen = hub_gene(node, size);
  }
  return chosen;
}

void Problem::fit_sizes(std::span<Gene> row, Refit refit) const {
  Throughput brought{0, 0};
  for (std::size_t q = view_.hub_sizes > 0 ? used_genes(row).size() : 0; q-- > 0;) {
    brought = brought + customers_[node_of(row[q])].throughput;
    if (!is_hub(row[q])) continue;
    const bool overloaded = !hub_sites_[site_of(view_, row[q])].can_take(brought.with_routes(0));
    if (size_of(row[q]) == 0 || refit == Refit::all || (refit == Refit::overloaded && overloaded))
      row[q] = fitted_hub(node_of(row[q]), brought);
    brought = {0, 0};
  }
}

void Problem::read_vehicles(const Instance& instance) {
  const Parameters& parameters = instance.parameters;
  view_.route_limits = read_route_limits(instance);
  view_.counts_deliveries = VehicleLoadRule::counts_deliveries(instance);
  fleet_ = route_vehicles(instance);
  const auto mean = [&](double Vehicle<double>::*member) {
    double sum = 0;
    for (const Vehicle<double>& type : fleet_) sum += type.*member;
    return sum / static_cast<double>(fleet_.size());
  };
  view_.route_prices = {fleet_of(fleet_),
                        fleet_.size() > 1 || fleet_[0].link_factor != 1,
                        mean(&Vehicle<double>::cost),
                        mean(&Vehicle<double>::link_factor),
                        parameters.tour_discount * collection_of(parameters),
                        parameters.tour_discount * distribution_of(parameters),
                        direct_links_of(parameters) == DirectLinks::vehicles};
  for (int node = 0; node < view_.nodes; ++node) {
    Customer& customer = customers_[node];
    customer.stop_time = instance.nodes[node].stop_time;
    customer.vehicle_load = route_totals(view_, 1, customer.out, customer.in).load;
  }
  view_.order_sets_load =
      tour_load_of(parameters) == TourLoad::together &&
      std::ranges::any_of(customers_, [](const Customer& own) { return own.out > own.in; }) &&
      std::ranges::any_of(customers_, [](const Customer& own) { return own.in > own.out; });
  has_tours_ = any_two_fit_a_vehicle();
}

/// Of the nodes that send no more than a node does, and little enough to ride with it, the one that receives
/// least is its best partner.
bool Problem::any_two_fit_a_vehicle() const {
  const auto fits = [&](double sent, double received) {
    return size_violation(view_.route_limits, route_totals(view_, 2, sent, received)) == 0;
  };
  std::vector<std::pair<double, double>> flows;
  for (const int node : ordinary_nodes_) flows.emplace_back(customers_[node].out, customers_[node].in);
  std::ranges::sort(flows);
  for (auto own = flows.begin() + 1; own < flows.end(); ++own) {
    const auto end = std::partition_point(
        flows.begin(), own, [&](const auto& other) { return fits(own->first + other.first, 0); });
    if (end != flows.begin() && fits(own->first + end[-1].first, own->second + end[-1].second)) return true;
    own->second = std::min(own->second, own[-1].second);  // From here on, it is the least so far.
  }
  return false;
}

void Problem::read_hub_links(const Instance& instance) {
  const Parameters& parameters = instance.parameters;
  const HubLinks kind = hub_links_of(parameters);
  if (kind == HubLinks::vehicles)
    linehaul_ = instance.linehaul.empty() ? fleet_ : vehicles_of(instance.linehaul);
  const double dearest_link = linehaul_.empty() ? 0 : largest(&Arc::link_cost);
  const auto is_free = [&](const Vehicle<double>& type) { return type.price(dearest_link) == 0; };
  const bool has_hops = total_trips_.sent > 0;
  const bool pays_trucks =
      view_.has_hop_flows && !linehaul_.empty() && std::ranges::none_of(linehaul_, is_free);
  view_.hub_links = {!has_hops || largest(&Arc::unit_cost) == 0 ? 0 : parameters.hub_discount * flow_unit_,
                     parameters.hub_time_factor, kind == HubLinks::link ? 0.5 : 0,
                     pays_trucks ? linehaul() : Fleet<double>{}, flow_unit_};
}

}  // namespace hubfront
