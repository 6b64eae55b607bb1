#include "search/editing/reallocation.hpp"

#include <algorithm>
#include <tuple>

#include "engine/score/route.hpp"
#include "engine/tables/truck_line.hpp"

namespace hubfront {
namespace {

/// A route as far as its price at a hub depends on it.
struct MovableRoute {
  MovableRoute(const ProblemView& problem, std::span<const int> stops)
      : nodes(stops),
        count(static_cast<int>(stops.size())),
        first(stops.empty() ? 0 : stops.front()),
        last(stops.empty() ? 0 : stops.back()) {
    for (const int stop : stops) {
      out += problem.customers[stop].out;
      in += problem.customers[stop].in;
      throughput = throughput + problem.customers[stop].throughput;
    }
    for (std::size_t t = 0; problem.route_limits.limit(RouteMeasure::duration) && t < stops.size(); ++t)
      duration +=
          problem.customers[stops[t]].stop_time + (t > 0 ? problem.arcs(stops[t - 1], stops[t]).time : 0);
  }

  /// The cost of the two arcs that tie the route to a hub.
  [[nodiscard]] double attachment(const ProblemView& problem, int hub) const {
    if (first == last) return direct_cost(problem, hub, first);
    const Arc there = problem.arcs(hub, first);
    const Arc back = problem.arcs(last, hub);
    return (there.link_cost + back.link_cost) * problem.route_prices.link_factor +
           problem.route_prices.collect_rate * out * back.unit_cost +
           problem.route_prices.deliver_rate * in * there.unit_cost;
  }

  [[nodiscard]] Assignment<double> assignment(const ProblemView& problem, int hub) const {
    return assign_stops(problem, hub, count, [&](int t) { return nodes[t]; });
  }

  /// Whether it breaks a rule of a route at this hub that it might keep at another.
  [[nodiscard]] bool is_out_of_reach(const ProblemView& problem, int hub) const {
    if (is_missing(problem, hub, first) || is_missing(problem, last, hub) ||
        assignment(problem, hub).barred > 0)
      return true;
    const double whole = problem.arcs(hub, first).time + duration + problem.arcs(last, hub).time;
    return duration_violation(problem.route_limits, route_totals(problem, count, out, in, whole)) > 0;
  }

  std::span<const int> nodes;
  int count;
  int first;
  int last;
  double out = 0;
  double in = 0;
  Throughput throughput{0, 0};
  double duration = 0;  ///< The time from the arrival at the first stop to the departure from the last.
};

/// Keeps count of what each hub handles while routes change hubs.
class Reallocator {
 public:
  explicit Reallocator(Network& network) : network_(network), problem_(network.problem().view()) {
    loads_.reserve(network.hubs.size());
    for (const int hub : network.hubs) loads_.push_back(problem_.customers[hub].throughput);
    route_counts_.resize(network.hubs.size());
    routes_.reserve(network.routes.size());
    for (const Network::Route& route : network.routes) {
      loads_[route.hub] = loads_[route.hub] + routes_.emplace_back(problem_, network.stops(route)).throughput;
      route_counts_[route.hub] += route.count > 0 ? 1 : 0;
    }
    price_hops();
  }

  /// Gives a route to the best of the hubs from `first` to before `end`, or leaves it where it is if
  /// `may_stay` and that is no worse.
  void place(int r, int first, int end, bool may_stay) {
    const Network::Route route = network_.routes[r];
    if (route.count == 0) return;
    const MovableRoute& ends = routes_[r];
    const auto offer = [&](int k) {
      const int node = network_.hubs[k];
      const bool full =
          k != route.hub &&
          !problem_.hub_sites[node].can_take((loads_[k] + ends.throughput).with_routes(route_counts_[k] + 1));
      return std::tuple(full, ends.is_out_of_reach(problem_, node),
                        ends.attachment(problem_, node) + ends.assignment(problem_, node).cost +
                            static_cast<double>(ends.throughput.load) * hop_prices_[k]);
    };
    int chosen = route.hub;
    auto best = may_stay ? offer(chosen) : std::tuple(true, true, kInfinity);
    for (int k = first; k < end; ++k) {
      if (k == route.hub) continue;
      if (const auto offered = offer(k); offered < best) {
        best = offered;
        chosen = k;
      }
    }
    if (chosen == route.hub) return;
    loads_[route.hub] = loads_[route.hub] - ends.throughput;
    loads_[chosen] = loads_[chosen] + ends.throughput;
    --route_counts_[route.hub];
    ++route_counts_[chosen];
    network_.reallocate(r, chosen);
  }

 private:
  /// For each hub, what a unit of load there pays for handling, and for hops if flow is spread in proportion
  /// to the hubs' loads.
  void price_hops() {
    const std::vector<int>& hubs = network_.hubs;
    const auto total = static_cast<double>(std::max<Flow>(network_.problem().total().load, 1));
    const double rate = problem_.hub_links.flow_rate * network_.problem().paired_share() / total;
    const TruckLine<double> line = fit_truck_line(network_.problem());
    hop_prices_.resize(hubs.size());
    for (std::size_t k = 0; k < hubs.size(); ++k) {
      hop_prices_[k] = problem_.hub_sites[hubs[k]].handling_rate;
      for (std::size_t l = 0; l < hubs.size(); ++l) {
        const auto load = static_cast<double>(loads_[l].load);
        const Arc hop = problem_.arcs(hubs[k], hubs[l]);
        hop_prices_[k] += rate * load * hop.unit_cost;
        if (k != l) hop_prices_[k] += line.per_load * (load / total) * line.truck(hop.link_cost);
      }
    }
  }

  Network& network_;
  const ProblemView& problem_;
  std::vector<Throughput> loads_;
  std::vector<int> route_counts_;
  std::vector<MovableRoute> routes_;
  std::vector<double> hop_prices_;
};

}  // namespace

void reallocate_round(Network& network, int hub) {
  Reallocator reallocator(network);
  for (int r = 0; r < std::ssize(network.routes); ++r) {
    const bool own = network.routes[r].hub == hub;
    reallocator.place(r, own ? 0 : hub, own ? network.hub_count() : hub + 1, true);
  }
}

void close_and_reallocate(Network& network, int hub) {
  Reallocator reallocator(network);
  for (int r = 0; r < std::ssize(network.routes); ++r) {
    if (network.routes[r].hub == hub) reallocator.place(r, 0, network.hub_count(), false);
  }
  const int closed = network.hubs[hub];
  const auto preference = [&](int node) {
    return std::pair(node == closed, network.problem().distance(closed, node));
  };
  network.close_hub(hub, network.hub_index(std::ranges::min(network.hubs, {}, preference)));
}

}  // namespace hubfront
