#include "search/outline/service.hpp"

#include <algorithm>
#include <cmath>

#include "engine/score/route.hpp"
#include "search/outline/tuning.hpp"

namespace hubfront {

Service estimate_service(const SearchProblem& problem, int place, const Customer& typical, int hub,
                         double longest_leg) {
  const ProblemView& view = problem.view();
  const Arc way = view.arcs(hub, place);
  const RoutePrices<double>& prices = view.route_prices;
  Service best{prices.direct_link(typical, way, way), way.time, way.time};
  const Arc& near = problem.near_arc(place);
  const double visit = typical.stop_time + near.time * tuning::kNextStopShare;
  const double shift = view.route_limits.of<ShiftRule>().limit.most;
  const double leg = view.direct_tour_time ? kInfinity : longest_leg;
  const double time_for_visits = tuning::kUsualFill * std::min(shift - 2 * way.time, leg - way.time + visit);
  if (!problem.has_tours() || time_for_visits <= 0) return best;

  const double flow = prices.collect_rate * typical.out + prices.deliver_rate * typical.in;
  const double carriage = flow * near.unit_cost * tuning::kNextStopShare;
  for (const Vehicle<double>& type : std::span(prices.fleet.types, prices.fleet.count)) {
    // On a tour of m such stops, each pays 1 / m of the round trip, and is carried past m / 2 of the others.
    const double round_trip = type.price(2 * way.link_cost);
    const double balanced = round_trip > 0 ? std::sqrt(carriage / (2 * round_trip)) : 1;
    const double share = std::max({typical.vehicle_load * type.per_load / tuning::kUsualFill,
                                   1 / most_stops(view), visit / time_for_visits, balanced});
    const double cost =
        flow * way.unit_cost + share * round_trip +
        (1 - share) * (near.link_cost * tuning::kNextStopShare * type.link_factor + carriage / (2 * share));
    if (share < 1 && cost < best.cost)
      best = {cost, way.time, way.time + (view.direct_tour_time ? 0 : visit * (1 / share - 1))};
  }
  return best;
}

}  // namespace hubfront
