#include "baselines/exact/cluster_table.hpp"
#include "engine/score/trip_sums.hpp"

#include <algorithm>
#include <bit>
#include <functional>

namespace hubfront::exact {
namespace {

template <class Label>
bool beats(const Label& a, const Label& b) {
  const AccessTimes<double>& own = a.trips.access;
  const AccessTimes<double>& other = b.trips.access;
  return a.cost <= b.cost && own.up <= other.up && own.down <= other.down && own.within <= other.within &&
         a.trips.local <= b.trips.local && a.routes <= b.routes &&
         std::ranges::equal(a.legs, b.legs, std::less_equal());
}

LegTimes leg_times(const ProblemView& problem, int hub, const std::vector<int>& stops) {
  if (!times_each_node(problem)) return {};
  LegTimes times(counts_late_flow(problem) ? 1 + 2 * problem.nodes : 1);
  std::vector<std::byte> memory(leg_bytes(problem));
  const Legs legs = legs_at(problem, memory.data());
  time_route_legs(
      problem, hub, 0, static_cast<int>(stops.size()), [&](int t) { return stops[t]; }, legs);
  for (const int node : stops) {
    if (sums_delays(problem)) times[0] += delay_of_legs(problem, legs, node);
    if (!counts_late_flow(problem)) continue;
    // A leg that no flow takes tells no two ways apart.
    times[1 + 2 * node] = problem.trip_weights[node].up() > 0 ? legs.up[node] : 0;
    times[2 + 2 * node] = problem.trip_weights[node].down() > 0 ? legs.down[node] : 0;
  }
  return times;
}

template <class Combine>
LegTimes combined(LegTimes one, const LegTimes& other, const Combine& combine) {
  std::ranges::transform(one, other, one.begin(), combine);
  return one;
}

/// Whether a label of the list beats this one. That label moves far forward, as it will likely beat the next
/// too.
template <class Label>
bool is_beaten(std::vector<Label>& labels, const Label& label) {
  const auto found =
      std::find_if(labels.begin(), labels.end(), [&](const Label& kept) { return beats(kept, label); });
  if (found == labels.end()) return false;
  std::iter_swap(found, labels.begin() + (found - labels.begin()) / 4);
  return true;
}

template <class Label>
void keep(std::vector<Label>& labels, Label label) {
  std::erase_if(labels, [&](const Label& kept) { return beats(label, kept); });
  labels.push_back(std::move(label));
}

}  // namespace

int most_served(const Problem& problem) {
  return std::min(static_cast<int>(problem.ordinary_nodes().size()), problem.nodes() - problem.least_hubs());
}

bool ClusterTable::build(const Problem& problem, Gene hub, const std::function<bool()>& stop_requested) {
  gene_ = hub;
  hub_ = node_of(hub);
  const NodeSet all = (1U << problem.nodes()) - 1;
  orders_.resize(index(all) + 1);
  clusters_.resize(orders_.size());
  std::vector<int> stops;
  extend(problem, stops, {}, stop_requested);
  NodeSet servable = 0;
  for (const int node : problem.ordinary_nodes()) servable |= node == hub_ ? 0 : 1U << node;
  for (NodeSet nodes = 0; nodes <= all; ++nodes) {
    if ((nodes & ~servable) != 0 || std::popcount(nodes) > most_served(problem)) continue;
    if (stop_requested()) return false;
    combine(problem, nodes);
  }
  return true;
}

/// Tries every order of every set of stops that keeps to the limits on a route. A route that gets back too
/// late is still extended, since the way back through another stop may be quicker.
void ClusterTable::extend(const Problem& problem, std::vector<int>& stops, const Head& head,
                          const std::function<bool()>& stop_requested) {
  const ProblemView& view = problem.view();
  const int count = static_cast<int>(stops.size()) + 1;
  const int left = most_served(problem) - static_cast<int>(stops.size());
  constexpr int kQuickStops = 3;  // Ordering so few takes less time than reading the clock is worth.
  if (left == 0 || (left > kQuickStops && stop_requested())) return;
  const int last = stops.empty() ? hub_ : stops.back();
  for (const int node : problem.ordinary_nodes()) {
    if (node == hub_ || (head.nodes >> node & 1U) != 0 || is_missing(view, last, node)) continue;
    const Customer& customer = view.customers[node];
    const Head longer{head.nodes | 1U << node, head.picked + customer.out, head.dropped + customer.in,
                      head.duration + problem.arc(last, node).time + customer.stop_time};
    stops.push_back(node);
    const RouteScore score = score_route(view, hub_, count, [&](int t) { return stops[t]; });
    if (score.rule_violation == 0) {
      std::vector<Order>& orders = orders_[index(longer.nodes)];
      Order order{score.cost, score.trips, leg_times(view, hub_, stops), {}};
      if (!is_beaten(orders, order)) {
        order.stops = stops;
        keep(orders, std::move(order));
      }
    }
    // No rule's measure falls when a route grows, so a head that breaks one leads to no feasible tour.
    if (route_violation(view.route_limits,
                        route_totals(view, count + 1, longer.picked, longer.dropped, longer.duration)) == 0)
      extend(problem, stops, longer, stop_requested);
    stops.pop_back();
  }
}

/// The lowest node is on some route, and the ways of each smaller set are known.
void ClusterTable::combine(const Problem& problem, NodeSet nodes) {
  const ProblemView& view = problem.view();
  Throughput brought = view.customers[hub_].throughput;
  for (NodeSet left = nodes; left != 0; left &= left - 1)
    brought = brought + view.customers[std::countr_zero(left)].throughput;
  const HubSite& site = view.hub_sites[site_of(view, gene_)];
  if (!site.can_take(brought.with_routes(nodes == 0 ? 0 : 1))) return;
  const int counted = view.hub_rules.limit(HubMeasure::routes) ? 1 : 0;

  Cluster& cluster = clusters_[index(nodes)];
  cluster.overloaded = false;
  cluster.wait = problem.waiting(site_of(view, gene_), brought.load).time;
  cluster.handling_cost = site.handling_cost(brought.load);
  std::vector<Way>& ways = cluster.ways;
  if (nodes == 0)
    ways.push_back(
        {site.cost, node_trips(0.0, 0.0, view.trip_ends[hub_]), 0, 0, 0, 0, leg_times(view, hub_, {})});
  const NodeSet others = nodes & (nodes - 1);
  for (NodeSet rest = others; nodes != 0; rest = (rest - 1) & others) {
    const std::vector<Order>& orders = orders_[index(nodes ^ rest)];
    for (std::size_t order = 0; order < orders.size(); ++order) {
      const std::vector<Way>& rest_ways = (*this)[rest].ways;
      for (std::size_t r = 0; r < rest_ways.size(); ++r) {
        const Way way{rest_ways[r].cost + orders[order].cost,
                      join(rest_ways[r].trips, orders[order].trips),
                      rest_ways[r].routes + counted,
                      nodes ^ rest,
                      static_cast<int>(order),
                      static_cast<int>(r),
                      combined(rest_ways[r].legs, orders[order].legs, std::plus())};
        if (counted > 0 && !site.can_take(brought.with_routes(way.routes))) continue;
        if (!is_beaten(ways, way)) keep(ways, way);
      }
    }
    if (rest == 0 || !problem.has_tours()) break;
  }
  if (ways.empty()) return;
  std::stable_sort(ways.begin(), ways.end(), [](const Way& a, const Way& b) { return a.cost < b.cost; });
  ways.shrink_to_fit();
  cluster.bound = ways.front();
  TripTimes<double>& least = cluster.bound.trips;
  for (const Way& way : ways) {
    const AccessTimes<double>& access = way.trips.access;
    least = {{std::min(least.access.up, access.up), std::min(least.access.down, access.down),
              std::min(least.access.within, access.within)},
             std::min(least.local, way.trips.local)};
    cluster.bound.legs = combined(cluster.bound.legs, way.legs, std::ranges::min);
  }
}

Hub ClusterTable::hub_of(NodeSet nodes, int way) const {
  Hub hub = decode({&gene_, 1}).hubs[0];
  while (nodes != 0) {
    const Way& chosen = (*this)[nodes].ways[way];
    const std::vector<int>& stops = orders_[index(chosen.route)][chosen.order].stops;
    if (stops.size() == 1) {
      hub.direct.push_back(stops[0]);
    } else {
      hub.tours.push_back(stops);
    }
    nodes ^= chosen.route;
    way = chosen.rest;
  }
  return hub;
}

}  // namespace hubfront::exact
