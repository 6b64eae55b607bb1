#include "search/outline/outline.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "engine/score/route.hpp"
#include "model/limits.hpp"
#include "model/rules.hpp"
#include "search/outline/savings.hpp"
#include "search/outline/tuning.hpp"

namespace hubfront {
namespace {

Customer mean_customer(const ProblemView& problem, const std::vector<int>& places) {
  Customer mean{};
  for (const auto member :
       {&Customer::out, &Customer::in, &Customer::direct_out, &Customer::direct_in, &Customer::stop_time}) {
    for (const int place : places)
      mean.*member += problem.customers[place].*member / static_cast<double>(places.size());
  }
  mean.vehicle_load = route_totals(problem, 1, mean.out, mean.in).load;
  return mean;
}

/// The rules of routes are in the costs of the direct links, and the flows are crisp and scaled already.
Parameters outline_parameters(const Parameters& original) {
  Parameters parameters = spelled_out(original);
  parameters.vehicle_capacity = 0;
  parameters.vehicle_cost = 0;
  parameters.direct_links = DirectLinks::link;
  parameters.max_tour_time.reset();
  parameters.max_stops.reset();
  parameters.flow_scale = 1;
  return parameters;
}

/// Whether a hub may serve a place, and a vehicle gets there and back within its shift.
bool can_serve(const ProblemView& problem, int hub, int place) {
  return score_route(problem, hub, 1, [place](int /*t*/) { return place; }).rule_violation == 0;
}

}  // namespace

Outline::Outline(const Instance& instance, const SearchProblem& problem, const AllowedHubs& allowed,
                 const Goals& goals)
    : instance_(instance),
      problem_(problem),
      allowed_(allowed),
      groups_(group_places(instance, problem)),
      sites_(choose_sites(instance, problem, allowed, goals, groups_)) {
  base_.hubs = allowed.least;
  base_.max_hubs = allowed.most;
  base_.parameters = outline_parameters(instance.parameters);
  base_.hub_sizes = instance.hub_sizes;
  base_.linehaul = linehaul_of(instance);
  if (base_.linehaul.empty()) {
    const Vehicle<double>& only = problem.view().route_prices.fleet.types[0];
    base_.linehaul.push_back({"", std::min(only.capacity, kMaxValue), only.cost});
  }
  for (int group = 0; group < std::ssize(groups_); ++group) {
    typical_.push_back(mean_customer(problem.view(), groups_[group].places));
    base_.nodes.push_back(group_node(group));
  }
  for (const int site : sites_) base_.nodes.push_back(site_node(site));
  base_.flow = flows();
}

int Outline::original(int node) const {
  return node < std::ssize(groups_) ? groups_[node].centre : sites_[node - groups_.size()];
}

Node Outline::group_node(int group) const {
  const ProblemView& view = problem_.view();
  const PlaceGroup& own = groups_[group];
  Flow collected = 0;
  Flow delivered = 0;
  for (const int place : own.places) {
    collected += view.trip_weights[place].collected;
    delivered += view.trip_weights[place].delivered;
  }
  Node node;
  node.candidate = false;
  node.collect = static_cast<double>(collected) * problem_.flow_unit();
  node.deliver = static_cast<double>(delivered) * problem_.flow_unit();
  std::vector<int> able;
  for (std::size_t s = 0; s < sites_.size(); ++s) {
    const auto is_served = [&](int place) { return can_serve(view, sites_[s], place); };
    if (std::ranges::all_of(own.rim, is_served)) able.push_back(static_cast<int>(groups_.size() + s));
  }
  // If no one site can serve the whole group, its places will go to several.
  if (!able.empty() && able.size() < sites_.size()) node.served_by = able;
  return node;
}

Node Outline::site_node(int site) const {
  Node node = instance_.nodes[site];
  node.site_only = true;
  node.collect = node.deliver = 0;
  node.served_by.reset();
  // A limit on its routes becomes one on the flow that so many vehicles carry.
  const double vehicle = problem_.view().route_prices.fleet.largest;
  const std::optional<int> routes = std::exchange(node.max_routes, std::nullopt);
  if (routes && vehicle < kInfinity) {
    const int directions = capacity_counts_of(instance_.parameters) == CapacityCounts::both ? 2 : 1;
    node.capacity =
        std::min(node.capacity.value_or(kInfinity), tuning::kUsualFill * directions * vehicle * *routes);
  }
  return node;
}

Matrix Outline::flows() const {
  const std::size_t nodes = groups_.size() + sites_.size();
  std::vector<std::size_t> group_of(problem_.nodes());
  for (std::size_t group = 0; group < groups_.size(); ++group) {
    for (const int place : groups_[group].places) group_of[place] = group;
  }
  Matrix matrix{std::vector<double>(nodes * nodes)};
  for (const int place : problem_.ordinary_nodes()) {
    problem_.view().flows.for_each_from(place, problem_.nodes(), [&](int to, Flow flow) {
      matrix.mode[group_of[place] * nodes + group_of[to]] += static_cast<double>(flow) * problem_.flow_unit();
    });
  }
  return matrix;
}

/// The cost is that of the whole group. The direct time is a mean, and the leg is the longest.
Service Outline::service(int group, int hub, double longest_leg) const {
  const ProblemView& view = problem_.view();
  const std::vector<int>& places = groups_[group].places;
  const std::size_t samples = std::min<std::size_t>(places.size(), tuning::kSampledPlaces);
  Service sum{0, 0, 0};
  for (std::size_t sample = 0; sample < samples; ++sample) {
    const int place = places[(2 * sample + 1) * places.size() / (2 * samples)];
    const Service own = estimate_service(problem_, place, typical_[group], hub, longest_leg);
    sum.cost += own.cost + (view.assignments.exists() ? assignment_of(view, place, hub).cost : 0);
    sum.direct_time += own.direct_time;
    sum.longest_leg += own.longest_leg;
  }
  const auto count = static_cast<double>(samples);
  Service whole{sum.cost * static_cast<double>(places.size()) / count, sum.direct_time / count,
                sum.longest_leg / count};
  for (const int place : groups_[group].rim)
    whole.longest_leg = std::max(whole.longest_leg, problem_.arc(hub, place).time);
  return whole;
}

Instance Outline::instance(double longest_leg) const {
  Instance outline = base_;
  const auto groups = static_cast<int>(groups_.size());
  for (int from = 0; from < std::ssize(base_.nodes); ++from) {
    for (int to = 0; to < std::ssize(base_.nodes); ++to) {
      Arc arc = problem_.arc(original(from), original(to));
      if ((from < groups) != (to < groups)) {
        const Service own = service(std::min(from, to), original(std::max(from, to)), longest_leg);
        arc = {0, from < to ? own.cost : 0,
               minds_longest_trip() ? own.longest_leg : (own.direct_time + own.longest_leg) / 2};
      }
      outline.unit_cost.mode.push_back(arc.unit_cost);
      outline.link_cost.mode.push_back(arc.link_cost);
      outline.travel_time.mode.push_back(arc.time);
    }
  }
  return outline;
}

AllowedHubs Outline::allowed_hubs(const Problem& outline) const {
  std::vector<int> forced;
  for (int node = static_cast<int>(groups_.size()); node < outline.nodes(); ++node) {
    if (allowed_.is_forced[original(node)]) forced.push_back(node);
  }
  AllowedHubs allowed(outline, forced, {});
  for (const int node : allowed.optional) allowed.is_current[node] = allowed_.is_current[original(node)];
  allowed.changes = allowed_.changes;
  return allowed;
}

double Outline::longest_leg(const Genes& genes) const {
  double longest = 0;
  int hub = 0;
  for (const Gene gene : used_genes(genes)) {
    if (is_hub(gene)) hub = original(node_of(gene));
    if (!is_hub(gene)) longest = std::max(longest, service(node_of(gene), hub, kInfinity).longest_leg);
  }
  return longest;
}

Genes Outline::expand(const Genes& genes, const TimeLimits& limits) const {
  const ProblemView& view = problem_.view();
  std::vector<Gene> hubs;
  std::vector<bool> is_open(view.nodes);
  for (const Gene gene : genes) {
    if (!is_hub(gene)) continue;
    hubs.push_back(hub_gene(original(node_of(gene)), size_of(gene)));
    is_open[node_of(hubs.back())] = true;
  }
  // Each place goes with its group, or else to the nearest hub that can serve it.
  std::vector<std::vector<int>> stops(hubs.size());
  std::ptrdiff_t slot = -1;
  for (const Gene gene : used_genes(genes)) {
    slot += is_hub(gene) ? 1 : 0;
    if (is_hub(gene)) continue;
    for (const int place : groups_[node_of(gene)].places) {
      if (is_open[place]) continue;
      const auto unfitness = [&](Gene hub) {
        return std::pair(!can_serve(view, node_of(hub), place), view.arcs.metric(node_of(hub), place));
      };
      stops[can_serve(view, node_of(hubs[slot]), place)
                ? slot
                : std::ranges::min_element(hubs, {}, unfitness) - hubs.begin()]
          .push_back(place);
    }
  }
  Genes direct;
  for (std::size_t k = 0; k < hubs.size(); ++k) {
    direct.push_back(hubs[k]);
    for (const int place : stops[k]) direct.push_back(place | kStartFlag);
  }
  const std::vector<LegLimit> legs = leg_limits(problem_, DesignRoutes(problem_, direct), limits);
  Genes design;
  for (std::size_t k = 0; k < hubs.size(); ++k) {
    design.push_back(hubs[k]);
    append_saving_routes(problem_, node_of(hubs[k]), stops[k], std::min(legs[k].up, legs[k].down), design);
  }
  design.resize(view.nodes, kUnusedGene);
  return design;
}

}  // namespace hubfront
