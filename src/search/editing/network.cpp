#include "search/editing/network.hpp"

#include <algorithm>
#include <utility>

#include "engine/score/route.hpp"

namespace hubfront {

void Network::read(std::span<const Gene> genes) {
  reset({});
  for (const Gene gene : used_genes(genes)) {
    if (hubfront::is_hub(gene)) {
      hubs.push_back(node_of(gene));
      sizes.push_back(size_of(gene));
      continue;
    }
    if (is_flagged(gene))
      routes.push_back({static_cast<int>(hubs.size()) - 1, static_cast<int>(stops_.size()), 0});
    stops_.push_back(node_of(gene));
    ++routes.back().count;
  }
  disturbance_.resize(hubs.size());
}

void Network::reset(const std::vector<int>& new_hubs) {
  hubs = new_hubs;
  sizes.assign(hubs.size(), 0);
  routes.clear();
  stops_.clear();
  disturbance_.assign(hubs.size(), 0);
}

int Network::slot_of(int hub) const {
  return static_cast<int>(
      std::count_if(hubs.begin(), hubs.end(), [&](int node) { return node < hubs[hub]; }));
}

void Network::append_to(Genes& population) const {
  const std::size_t end = population.size() + problem_->nodes();
  std::vector<std::size_t> next(hubs.size(), 1);  // First the genes that each hub takes, then where they go.
  for (const Route& route : routes) next[route.hub] += route.count;
  std::vector<int> in_order(hubs.size());
  for (int hub = 0; hub < static_cast<int>(hubs.size()); ++hub) in_order[slot_of(hub)] = hub;
  for (const int hub : in_order) {
    const std::size_t start = population.size();
    population.resize(start + next[hub]);
    population[start] = hub_gene(hubs[hub], sizes[hub]);
    next[hub] = start + 1;
  }
  for (const Route& route : routes) {
    for (int t = 0; t < route.count; ++t) {
      population[next[route.hub]++] = stops_[route.first + t] | (t == 0 ? kStartFlag : 0);
    }
  }
  population.resize(end, kUnusedGene);
  problem_->fit_sizes(std::span(population).last(problem_->nodes()), Refit::overloaded);
}

std::vector<int> Network::disturbed_slots() const {
  std::vector<int> disturbed;
  for (int hub = 0; hub < std::ssize(hubs); ++hub) {
    if (disturbance_[hub] > 0) disturbed.push_back(hub);
  }
  std::stable_sort(disturbed.begin(), disturbed.end(),
                   [&](int a, int b) { return disturbance_[a] > disturbance_[b]; });
  for (int& hub : disturbed) hub = slot_of(hub);
  return disturbed;
}

int Network::hub_index(int node) const {
  return static_cast<int>(std::find(hubs.begin(), hubs.end(), node) - hubs.begin());
}

void Network::replace_hub(int hub, int node) {
  remove(node);
  demote(std::exchange(hubs[hub], node), hub);
  disturbance_[hub] += static_cast<int>(stops_.size());  // That is more than any hub that keeps its site has.
}

int Network::open_hub(int node) {
  remove(node);
  hubs.push_back(node);
  sizes.push_back(0);
  disturbance_.push_back(static_cast<int>(stops_.size()) + 1);
  return hub_count() - 1;
}

void Network::close_hub(int hub, int successor) {
  for (int route = 0; route < std::ssize(routes); ++route) {
    if (routes[route].hub == hub) reallocate(route, successor);
  }
  demote(hubs[hub], successor);
  hubs.erase(hubs.begin() + hub);
  sizes.erase(sizes.begin() + hub);
  disturbance_.erase(disturbance_.begin() + hub);
  for (Route& route : routes) route.hub -= route.hub > hub ? 1 : 0;
}

void Network::demote(int node, int hub) {
  if (!problem_->is_site_only(node)) add_route(hub, {&node, 1});
}

void Network::reallocate(int route, int hub) {
  disturbance_[routes[route].hub] += routes[route].count;
  disturbance_[hub] += routes[route].count;
  routes[route].hub = hub;
}

void Network::add_route(int hub, std::span<const int> stops) {
  disturbance_[hub] += static_cast<int>(stops.size());
  routes.push_back({hub, static_cast<int>(stops_.size()), static_cast<int>(stops.size())});
  stops_.insert(stops_.end(), stops.begin(), stops.end());
}

int Network::route_of(int node) const {
  const auto has_node = [&](const Route& route) {
    const std::span<const int> on_route = stops(route);
    return std::find(on_route.begin(), on_route.end(), node) != on_route.end();
  };
  return static_cast<int>(std::find_if(routes.begin(), routes.end(), has_node) - routes.begin());
}

void Network::remove(int node) {
  if (problem_->is_site_only(node)) return;
  Route& route = routes[route_of(node)];
  const auto first = stops_.begin() + route.first;
  route.count = static_cast<int>(std::remove(first, first + route.count, node) - first);
  ++disturbance_[route.hub];
}

void Network::insert(int node, int route, int offset) {
  Route& longer = routes[route];
  const int first = static_cast<int>(stops_.size());
  stops_.resize(first + longer.count + 1, node);
  for (int t = 0; t < longer.count; ++t) stops_[first + t + (t < offset ? 0 : 1)] = stops_[longer.first + t];
  longer = {longer.hub, first, longer.count + 1};
  ++disturbance_[longer.hub];
}

bool Network::has_room(const Route& route, int node, int offset) const {
  if (route.count == 0) return true;
  const ProblemView& problem = problem_->view();
  const std::span<const int> others = stops(route);
  double picked = problem.customers[node].out;
  double dropped = problem.customers[node].in;
  for (const int stop : others) {
    picked += problem.customers[stop].out;
    dropped += problem.customers[stop].in;
  }
  if (size_violation(problem.route_limits, route_totals(problem, route.count + 1, picked, dropped)) > 0)
    return false;
  const auto stop = [&](int t) { return t == offset ? node : others[t < offset ? t : t - 1]; };
  return !(problem.route_limits.limit(RouteMeasure::duration) || problem.order_sets_load ||
           problem.missing_arcs.exists()) ||
         score_route(problem, hubs[route.hub], route.count + 1, stop).rule_violation == 0;
}

}  // namespace hubfront
