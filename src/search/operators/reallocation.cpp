#include "search/operators/reallocation.hpp"

#include <algorithm>

#include "kernels/route.hpp"

namespace hubfront {
namespace {

/// A route as far as its price at a hub depends on it.
struct RouteEnds {
  RouteEnds(const ProblemView& problem, std::span<const int> stops)
      : first(stops.front()), last(stops.back()) {
    for (const int stop : stops) {
      out += problem.sites[stop].out;
      in += problem.sites[stop].in;
    }
  }

  /// The cost of the two arcs that tie the route to a hub.
  [[nodiscard]] double attachment(const ProblemView& problem, int hub) const {
    if (first == last) return direct_cost(problem, hub, first);
    const Arc& there = arc_between(problem, hub, first);
    const Arc& back = arc_between(problem, last, hub);
    return there.link_cost + back.link_cost + problem.collect_rate * out * back.unit_cost +
           problem.deliver_rate * in * there.unit_cost;
  }

  int first;
  int last;
  double out = 0;
  double in = 0;
};

/// For each hub, what a unit of load there pays for hops if flow is spread in proportion to the hubs' loads.
std::vector<double> remoteness(const Problem& problem, const std::vector<int>& hubs,
                               const std::vector<Flow>& loads) {
  const double rate = problem.view().hub_rate / static_cast<double>(std::max<Flow>(problem.total_load(), 1));
  std::vector<double> prices(hubs.size());
  for (std::size_t k = 0; k < hubs.size(); ++k) {
    for (std::size_t l = 0; l < hubs.size(); ++l)
      prices[k] += rate * static_cast<double>(loads[l]) * problem.arc(hubs[k], hubs[l]).unit_cost;
  }
  return prices;
}

}  // namespace

void reallocate_round(const Problem& problem, Network& network, int hub) {
  const ProblemView& view = problem.view();
  std::vector<Flow> loads(view.hubs);
  for (int k = 0; k < view.hubs; ++k) loads[k] = view.sites[network.hubs[k]].load;
  std::vector<Flow> route_loads(network.routes.size());
  for (std::size_t r = 0; r < network.routes.size(); ++r) {
    for (const int stop : network.stops(network.routes[r])) route_loads[r] += view.sites[stop].load;
    loads[network.routes[r].hub] += route_loads[r];
  }
  const std::vector<double> hop_prices = remoteness(problem, network.hubs, loads);

  for (std::size_t r = 0; r < network.routes.size(); ++r) {
    const Network::Route route = network.routes[r];
    if (route.count == 0) continue;
    const RouteEnds ends(view, network.stops(route));
    const auto price = [&](int k) {
      return ends.attachment(view, network.hubs[k]) + static_cast<double>(route_loads[r]) * hop_prices[k];
    };
    int chosen = route.hub;
    double least = price(chosen);
    for (int k = route.hub == hub ? 0 : hub; k < (route.hub == hub ? view.hubs : hub + 1); ++k) {
      if (loads[k] + route_loads[r] > view.hub_sites[network.hubs[k]].max_load) continue;
      if (const double offered = price(k); offered < least) {
        least = offered;
        chosen = k;
      }
    }
    if (chosen == route.hub) continue;
    loads[route.hub] -= route_loads[r];
    loads[chosen] += route_loads[r];
    network.reallocate(static_cast<int>(r), chosen);
  }
}

}  // namespace hubfront
