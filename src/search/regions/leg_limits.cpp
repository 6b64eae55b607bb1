#include "search/regions/leg_limits.hpp"

#include <algorithm>

namespace hubfront {
namespace {

/// In each pass, both hubs of a trip take half of the time that it has to spare.
constexpr int kSharingPasses = 12;
/// The waits change a little with the loads, so this share of the limit is left unused where hubs have
/// queues.
constexpr double kWaitMargin = 2e-4;

}  // namespace

std::vector<LegLimit> leg_limits(const Problem& problem, const DesignRoutes& design,
                                 const TimeLimits& limits) {
  const std::size_t hubs = design.hubs.size();
  if (std::min(limits.trip, limits.leg) == kInfinity)
    return std::vector<LegLimit>(hubs, {kInfinity, kInfinity});
  const ProblemView& view = problem.view();
  std::vector<double> legs(hubs);
  bool has_hops = false;
  bool goes_up = false;
  bool goes_down = false;
  for (const DesignRoutes::Route& route : design.routes) {
    const int hub = node_of(design.hubs[route.slot].gene);
    for (const Gene stop : route.stops) {
      const TripEnds<float>& ends = view.trip_ends[node_of(stop)];
      has_hops = has_hops || ends.origin == 0;
      goes_up = goes_up || ends.origin == 0 || ends.collection == 0;
      goes_down = goes_down || ends.destination == 0 || ends.delivery == 0;
      legs[route.slot] = std::max({legs[route.slot], problem.arc(hub, node_of(stop)).time,
                                   view.ranking.is_symmetric ? 0 : problem.arc(node_of(stop), hub).time});
    }
  }
  std::vector<double> waits;
  double longest = limits.trip;
  for (const DesignRoutes::Hub& hub : design.hubs) {
    waits.push_back(problem.waiting(site_of(view, hub.gene), hub.throughput.load).time);
    if (view.hub_sites[site_of(view, hub.gene)].station.servers > 0)
      longest = limits.trip * (1 - kWaitMargin);
  }
  for (int pass = 0; pass < kSharingPasses; ++pass) {
    const std::vector<double> before = legs;
    for (std::size_t k = 0; k < hubs; ++k) {
      double spare = longest - before[k] - waits[k];
      for (std::size_t l = 0; has_hops && l < hubs; ++l) {
        const int one = node_of(design.hubs[k].gene);
        const int other = node_of(design.hubs[l].gene);
        const double hop = std::max(hop_time(view, one, other), hop_time(view, other, one));
        spare = std::min(spare, (longest - (before[k] + waits[k] + hop + waits[l] + before[l])) / 2);
      }
      legs[k] = std::max(before[k], std::min(before[k] + spare, limits.leg));
    }
  }
  std::vector<LegLimit> result;
  for (const double leg : legs) result.push_back({goes_up ? leg : kInfinity, goes_down ? leg : kInfinity});
  return result;
}

}  // namespace hubfront
