#include "analysis/constant_objectives.hpp"

#include <algorithm>

namespace hubfront {
namespace {

/// Whether a property of hub sites adds up to the same over every allowed set of hubs, whatever their sizes.
bool same_for_all_hubs(const Problem& problem, const AllowedHubs& allowed, double HubSite::*field) {
  const HubSite* sites = problem.view().hub_sites;
  for (int node = 0; node < problem.nodes(); ++node) {
    const auto differs = [&](int site) { return sites[site].*field != sites[node].*field; };
    if (allowed.allows(node) && std::ranges::any_of(problem.sites_at(node), differs)) return false;
  }
  const bool fixed_count = allowed.least == allowed.most;
  const int free_hubs = allowed.most - static_cast<int>(allowed.forced.size());
  if (fixed_count && (free_hubs == 0 || free_hubs == static_cast<int>(allowed.optional.size()))) return true;
  const double common = fixed_count ? sites[allowed.optional[0]].*field : 0;
  return std::all_of(allowed.optional.begin(), allowed.optional.end(),
                     [&](int node) { return sites[node].*field == common; });
}

}  // namespace

bool takes_no_time(const Problem& problem) {
  const ProblemView& view = problem.view();
  return problem.largest(&Arc::time) == 0 &&
         std::all_of(view.customers, view.customers + view.nodes,
                     [](const Customer& customer) { return customer.stop_time == 0; });
}

std::array<const char*, kObjectives> constant_objectives(const Problem& problem, const AllowedHubs& allowed) {
  const ProblemView& view = problem.view();
  std::array<const char*, kObjectives> reasons{};
  const bool no_rates =
      view.hub_links.flow_rate == 0 &&
      std::all_of(view.customers, view.customers + view.nodes, [](const Customer& customer) {
        return customer.direct_out == 0 && customer.direct_in == 0;
      });
  const bool free_transport = problem.largest(&Arc::unit_cost) == 0 || problem.total().load == 0 || no_rates;
  if (free_transport && view.route_prices.vehicle_cost == 0 && !has_trucks(view) &&
      problem.largest(&Arc::link_cost) == 0 && !problem.has_handling_costs() &&
      !problem.has_assignment_costs() && same_for_all_hubs(problem, allowed, &HubSite::cost))
    reasons[kCost] = "cost is constant: no flow has a price, and no link or choice of hubs changes it";
  if (same_for_all_hubs(problem, allowed, &HubSite::social))
    reasons[kSocial] = "social benefit is constant: every allowed set of hubs gives the same";
  const auto delays = [&](int node) {
    return std::ranges::any_of(problem.sites_at(node),
                               [&](int site) { return problem.waiting(site, 0).time > 0; });
  };
  if (std::ranges::none_of(allowed.forced, delays) && std::ranges::none_of(allowed.optional, delays) &&
      takes_no_time(problem))
    reasons[kTime] = "time is constant: there are no travel times and no queues";
  const TripEnds<float>* ends = view.trip_ends;
  if ((view.time_measure != TimeMeasure::longest && view.trip_weight == 0) ||
      std::none_of(ends, ends + view.nodes, [](const TripEnds<float>& own) {
        return own.origin == 0 || own.collection == 0 || own.delivery == 0;
      }))
    reasons[kTime] = "time is constant: no flow makes a trip";
  return reasons;
}

Goals varying_goals(const Problem& problem, const AllowedHubs& allowed, const Goals& goals) {
  const auto reasons = constant_objectives(problem, allowed);
  Goals varying = goals;
  for (int k = 0; k < kObjectives; ++k) varying.active[k] = goals.active[k] && reasons[k] == nullptr;
  return varying.count() > 0 ? varying : goals;
}

}  // namespace hubfront
