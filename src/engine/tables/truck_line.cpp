#include "engine/tables/truck_line.hpp"

#include <algorithm>
#include <array>

namespace hubfront {

/// The line is that of the type that is cheapest on a typical lane. On a lane that fills a truck, the last
/// one is half empty on average. On a thinner lane, the one truck is emptier, and more flow seldom adds
/// another.
TruckLine<double> fit_truck_line(const Problem& problem) {
  const ProblemView& view = problem.view();
  if (!has_trucks(view)) return {};
  const double hubs = std::max(problem.typical_hubs(), 2.0);
  const double flow = problem.flow_unit() * static_cast<double>(problem.paired_load()) / 2 / (hubs * hubs);
  constexpr int kSamples = 9;
  std::array<double, kSamples> links{};
  for (int sample = 0; sample < kSamples; ++sample) {
    const int from = sample * view.nodes / kSamples;
    links.at(sample) = problem.arc(from, (from + view.nodes / 2) % view.nodes).link_cost;
  }
  std::ranges::sort(links);
  const Fleet<double>& trucks = view.hub_links.trucks;
  const Vehicle<double>& type = trucks.types[hire(trucks, flow, links[kSamples / 2]).type];
  const double fill = std::min(flow * type.per_load, 1.0);
  return {type.cost, type.link_factor, std::max(1 - fill, 0.5),
          fill * type.per_load * problem.flow_unit() * problem.paired_share()};
}

}  // namespace hubfront
