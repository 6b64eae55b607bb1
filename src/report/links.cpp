#include "report/links.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/routes.hpp"

namespace hubfront {

std::vector<DrawnLink> links_of(const Problem& problem, const Design& design,
                                const Explanation& explanation) {
  std::vector<DrawnLink> links;
  for (std::size_t k = 0; k < design.hubs.size(); ++k) {
    const int hub = design.hubs[k].node;
    for (std::size_t l = 0; l < k; ++l)
      links.push_back({LinkKind::hub, design.hubs[l].node, hub, hub,
                       explanation.hub_flow(k, l) + explanation.hub_flow(l, k)});
  }
  for (const RouteFacts& route : routes_of(problem, design)) {
    if (route.tour == 0) {
      links.push_back(
          {LinkKind::direct, route.stops[0], route.hub, route.hub, route.picked_up + route.delivered});
      continue;
    }
    const std::vector<double> flows = leg_flows(problem, route);
    for (std::size_t leg = 0; leg < flows.size(); ++leg) {
      links.push_back({LinkKind::tour, leg == 0 ? route.hub : route.stops[leg - 1],
                       leg == route.stops.size() ? route.hub : route.stops[leg], route.hub, flows[leg]});
    }
  }
  return links;
}

double widest_flow(const std::vector<DrawnLink>& links) {
  constexpr double kWidestOverMean = 4;
  double roots = 0;
  for (const DrawnLink& link : links) roots += std::sqrt(link.flow);
  const double root = kWidestOverMean * roots / static_cast<double>(links.size());
  return std::max(root * root, std::ranges::max(links, {}, &DrawnLink::flow).flow);
}

}  // namespace hubfront
