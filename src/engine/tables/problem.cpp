#include "engine/tables/problem.hpp"

#include <algorithm>
#include <cmath>

#include "engine/score/hub.hpp"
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

double with_tolerance(const std::optional<double>& limit) {
  return limit.value_or(kInfinity) * (1 + kLimitTolerance);
}

}  // namespace

Station<double> station_of(const Queue& queue) {
  return {1 / queue.service_rate, static_cast<double>(queue.servers),
          static_cast<double>(queue.capacity - queue.servers)};
}

Problem::Problem(const Instance& instance, Approximation approximation)
    : Problem(instance, approximation, instance.hubs, hubfront::most_hubs(instance)) {}

Problem::Problem(const Instance& instance, Approximation approximation, int least, int most) {
  const Parameters& parameters = instance.parameters;
  view_.nodes = static_cast<int>(instance.nodes.size());
  view_.least_hubs = least;
  view_.most_hubs = std::min(most, view_.nodes);
  for (int node = 0; node < view_.nodes; ++node) {
    site_only_.push_back(instance.nodes[node].site_only);
    if (!site_only_.back()) ordinary_nodes_.push_back(node);
  }
  view_.has_sites = std::ssize(ordinary_nodes_) < view_.nodes;
  view_.hub_time_factor = parameters.hub_time_factor;
  view_.has_time_limit = parameters.max_time.has_value();
  view_.max_time = with_tolerance(parameters.max_time);
  view_.direct_tour_time = parameters.tour_time == TourTime::direct;
  view_.collect_rate = parameters.tour_discount * collection_of(parameters);
  view_.deliver_rate = parameters.tour_discount * distribution_of(parameters);
  read_flows(instance, approximation);
  view_.arrival_rate = parameters.arrivals_per_flow * flow_unit_ + 0.0;
  view_.load_violation_weight = typical_hubs() / static_cast<double>(std::max<Flow>(total_.load, 1));
  read_arcs(instance, approximation);
  const bool free_arcs = largest(&Arc::unit_cost) == 0;
  view_.hub_rate = free_arcs ? 0 : parameters.hub_discount * flow_unit_;
  read_hub_sites(instance);
  read_vehicles(instance);
}

double Problem::largest(double Arc::*member) const {
  double most = 0;
  view_.arcs.for_each([&](const Arc& arc) { most = std::max(most, arc.*member); });
  return most;
}

Waiting<double> Problem::waiting(int node, Flow load) const {
  const Station<double>& station = hub_sites_[node].station;
  return wait_at(station, arrivals_of(view_, load));
}

void Problem::read_flows(const Instance& instance, Approximation approximation) {
  const Defuzzifier crisp(instance.parameters, approximation);
  const int n = view_.nodes;
  const double scale = instance.parameters.flow_scale;
  customers_.assign(n, Customer{});
  double total = 0;
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j) {
      const Fuzzy cell = instance.flow.at(i * n + j);
      const double flow = scale * crisp.flow(cell);
      const double expected = scale * crisp.expected(cell);
      customers_[i].out += flow;
      customers_[j].in += flow;
      customers_[i].direct_out += expected;
      customers_[j].direct_in += expected;
    }
    total += customers_[i].out;
  }
  flow_unit_ = grid_unit(total);

  const int stride = (n + kFlowsPerLine - 1) / kFlowsPerLine * kFlowsPerLine;
  flow_.assign((n + 1) * stride, 0);
  Flow* flow = flow_.data();
  const CapacityCounts counts = capacity_counts_of(instance.parameters);
  counts_each_ = counts == CapacityCounts::each;
  const bool counts_out = counts != CapacityCounts::delivered;
  const bool counts_in = counts == CapacityCounts::delivered || counts == CapacityCounts::both;
  for (int i = 0; i < n; ++i) {
    customers_[i].direct_out *= collection_of(instance.parameters);
    customers_[i].direct_in *= distribution_of(instance.parameters);
    for (int j = 0; j < n; ++j) {
      const Flow units = std::llround(scale * crisp.flow(instance.flow.at(i * n + j)) / flow_unit_);
      flow[i * stride + j] = units;
      flow[n * stride + j] += units;
      customers_[i].throughput = customers_[i].throughput + Throughput{units, counts_out ? units : 0};
      customers_[j].throughput = customers_[j].throughput + Throughput{units, counts_in ? units : 0};
    }
  }
  for (const Customer& customer : customers_) total_ = total_ + customer.throughput;
  view_.flows = {flow, n, stride};
  view_.customers = customers_.data();
}

void Problem::read_arcs(const Instance& instance, Approximation approximation) {
  const Defuzzifier crisp(instance.parameters, approximation);
  const int n = view_.nodes;
  arcs_.reserve(n * n);
  for (int cell = 0; cell < n * n; ++cell) {
    arcs_.push_back({crisp.expected(instance.unit_cost.at(cell)), crisp.expected(instance.link_cost.at(cell)),
                     crisp.time(instance.travel_time.at(cell))});
  }
  for (int i = 0; i < n; ++i) arcs_[i * n + i] = {0, 0, 0};
  view_.arcs = {arcs_.data(), n};
}

void Problem::read_hub_sites(const Instance& instance) {
  const Parameters& parameters = instance.parameters;
  const Defuzzifier crisp(parameters, Approximation::expected);
  for (const Node& node : instance.nodes) {
    const double jobs = crisp.expected(node.fixed_jobs) + crisp.expected(node.variable_jobs);
    const double social =
        parameters.employment_weight * jobs * node.unemployment_rate +
        parameters.development_weight * crisp.expected(node.economic_value) * (1 - node.regional_development);
    const Station<double> station = node.queue ? station_of(*node.queue) : Station<double>{1, 0, 0};
    HubLimit limit{total_, total_.rest()};
    if (const double capacity = with_tolerance(node.capacity) / flow_unit_;
        capacity < static_cast<double>(total_.handled)) {
      limit.handled = static_cast<Flow>(capacity);
      view_.has_capacities = true;
      view_.counts_each_direction = counts_each_;
      if (counts_each_) limit.most_rest = limit.handled;
    }
    hub_sites_.push_back(
        {crisp.expected(node.hub_cost), social, station, limit, node.candidate ? 0 : kWholeViolation});
  }
  view_.hub_sites = hub_sites_.data();
  for (int node = 0; node < view_.nodes; ++node) {
    hub_sites_[node].limit.load = max_load(node, parameters.max_blocking.value_or(1));
    view_.has_load_limits = view_.has_load_limits || hub_sites_[node].limit.load < total_.load;
  }
}

/// Blocking grows with the load, so its limit is a limit on the load, which a search can follow linearly.
Flow Problem::max_load(int node, double max_blocking) const {
  const auto allowed = [&](Flow load) {
    return waiting(node, load).blocking <= max_blocking * (1 + kLimitTolerance);
  };
  if (allowed(total_.load)) return total_.load;
  Flow low = 0;
  Flow high = total_.load;
  while (high - low > 1) {
    const Flow middle = low + (high - low) / 2;
    (allowed(middle) ? low : high) = middle;
  }
  return low;
}

void Problem::read_vehicles(const Instance& instance) {
  const Parameters& parameters = instance.parameters;
  view_.max_pickup = parameters.vehicle_capacity == 0 ? -1 : with_tolerance(parameters.vehicle_capacity);
  counts_deliveries_ = distribution_of(parameters) > 0;
  view_.max_delivery = counts_deliveries_ ? view_.max_pickup : kInfinity;
  view_.max_stops = std::min(parameters.max_stops.value_or(view_.nodes), view_.nodes);
  view_.has_shifts = parameters.max_tour_time.has_value();
  view_.max_tour_time = with_tolerance(parameters.max_tour_time);
  view_.vehicle_cost = parameters.vehicle_cost;
  view_.direct_vehicles = direct_links_of(parameters) == DirectLinks::vehicles;
  for (int node = 0; node < view_.nodes; ++node) {
    Customer& customer = customers_[node];
    customer.stop_time = instance.nodes[node].stop_time;
    const double load = counts_deliveries_ ? std::max(customer.out, customer.in) : customer.out;
    customer.vehicles = view_.direct_vehicles ? std::max(1.0, std::ceil(load / view_.max_pickup)) : 0;
  }
  for (std::size_t i = 0; i < ordinary_nodes_.size() && !has_tours_; ++i) {
    for (std::size_t j = 0; j < i && !has_tours_; ++j) {
      const Customer& one = customers_[ordinary_nodes_[i]];
      const Customer& other = customers_[ordinary_nodes_[j]];
      has_tours_ = size_violation(view_, 2, one.out + other.out, one.in + other.in) == 0;
    }
  }
}

}  // namespace hubfront
