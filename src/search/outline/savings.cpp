#include "search/outline/savings.hpp"

#include <algorithm>
#include <array>
#include <tuple>
#include <utility>
#include <vector>

#include "engine/score/route.hpp"
#include "engine/tables/nearest.hpp"
#include "search/outline/tuning.hpp"

namespace hubfront {
namespace {

/// The arcs of a large problem are the same both ways, so a route has no direction until it is written. Stops
/// are known by their indices in the given list.
class Savings {
 public:
  Savings(const Problem& problem, int hub, std::span<const int> stops, double longest_leg)
      : problem_(problem),
        view_(problem.view()),
        hub_(hub),
        stops_(stops),
        longest_leg_(longest_leg),
        links_(stops.size(), {kHub, kHub}) {
    for (int stop = 0; stop < std::ssize(stops); ++stop) {
      const Customer& own = view_.customers[stops[stop]];
      radii_.push_back(view_.arcs.metric(hub, stops[stop]));
      routes_.push_back({stop, 1, own.out, own.in, std::max(own.out, own.in), own.stop_time, 0,
                         direct_cost(view_, hub, stops[stop])});
    }
  }

  /// Joins routes whose ends are near each other, the greatest saving first. Returns the number of joins.
  int join_near_ends() {
    std::vector<int> ends;
    std::vector<int> nodes;
    for (int stop = 0; stop < std::ssize(stops_); ++stop) {
      if (!is_end(stop)) continue;
      ends.push_back(stop);
      nodes.push_back(stops_[stop]);
    }
    if (ends.size() < 2) return 0;
    const int count = std::min<int>(tuning::kSavingNeighbours, std::ssize(ends) - 1);
    const std::vector<int> nearest = nearest_among(problem_, nodes, count);
    std::vector<std::tuple<float, int, int>> losses;
    losses.reserve(nearest.size());
    for (std::size_t entry = 0; entry < nearest.size(); ++entry) {
      const int one = ends[entry / count];
      const int other = ends[nearest[entry]];
      losses.emplace_back((gap(one, other) - radii_[one] - radii_[other]) * view_.ranking.metric.per_position,
                          one, other);
    }
    std::ranges::sort(losses);
    int joins = 0;
    for (const auto& [loss, one, other] : losses) joins += join(one, other) ? 1 : 0;
    return joins;
  }

  void append_to(Genes& genes) const {
    for (int stop = 0; stop < std::ssize(stops_); ++stop) {
      if (!is_end(stop) || routes_[stop].other_end < stop) continue;
      const std::vector<int> nodes = better_direction(nodes_from(stop)).first;
      genes.push_back(nodes[0] | kStartFlag);
      genes.insert(genes.end(), nodes.begin() + 1, nodes.end());
    }
  }

 private:
  static constexpr int kHub = -1;

  /// A route, as each of its two ends has it.
  struct Route {
    int other_end;
    int count;
    double picked;
    double dropped;
    double worst_load;  ///< No order of its stops has more on board.
    double stop_time;
    double distance;  ///< From one end to the other.
    double cost;
  };

  [[nodiscard]] bool is_end(int stop) const { return links_[stop][1] == kHub; }
  [[nodiscard]] double gap(int one, int other) const { return view_.arcs.metric(stops_[one], stops_[other]); }

  [[nodiscard]] std::vector<int> nodes_from(int end) const {
    std::vector<int> nodes;
    for (int last = kHub, stop = end; stop != kHub;) {
      nodes.push_back(stops_[stop]);
      last = std::exchange(stop, links_[stop][links_[stop][0] == last ? 1 : 0]);
    }
    return nodes;
  }

  [[nodiscard]] std::pair<std::vector<int>, RouteScore> better_direction(std::vector<int> nodes) const {
    const auto score = [&] {
      return score_route(view_, hub_, static_cast<int>(nodes.size()), [&](int t) { return nodes[t]; });
    };
    const RouteScore forwards = score();
    std::ranges::reverse(nodes);
    const RouteScore backwards = score();
    if (std::tie(backwards.rule_violation, backwards.cost) < std::tie(forwards.rule_violation, forwards.cost))
      return {nodes, backwards};
    std::ranges::reverse(nodes);
    return {nodes, forwards};
  }

  /// Whether the joined route keeps its limits and is the cheaper. Its cost is set, as if each flow rode half
  /// of the way round.
  bool is_better(int one, int other, Route& joined) const {
    const Arc& rates = view_.arcs.rates;
    const std::array ends{routes_[one].other_end, routes_[other].other_end};
    const double distance = radii_[ends[0]] + joined.distance + radii_[ends[1]];
    const RouteTotals<int, double> totals = route_totals(view_, joined.count, joined.picked, joined.dropped,
                                                         rates.time * distance + joined.stop_time);
    if (route_violation(view_.route_limits, totals) > 0) return false;
    for (const int end : ends) {
      const double leg = totals.duration - rates.time * radii_[end] - view_.customers[stops_[end]].stop_time;
      if (leg > longest_leg_ && !view_.direct_tour_time) return false;
    }
    const RoutePrices<double>& prices = view_.route_prices;
    Segment<double> tour{};
    tour.links = rates.link_cost * distance;
    tour.cost = tour.links + rates.unit_cost * distance / 2 *
                                 (prices.collect_rate * joined.picked + prices.deliver_rate * joined.dropped);
    joined.cost = prices.tour(tour, totals.load);
    if (joined.cost > routes_[one].cost + routes_[other].cost) return false;
    if (!view_.order_sets_load || joined.worst_load <= vehicle_capacity(view_)) return true;
    std::vector<int> nodes = nodes_from(ends[0]);
    for (const int node : nodes_from(other)) nodes.push_back(node);
    return better_direction(std::move(nodes)).second.rule_violation == 0;
  }

  bool join(int one, int other) {
    if (!is_end(one) || !is_end(other) || routes_[one].other_end == other) return false;
    const Route a = routes_[one];
    const Route b = routes_[other];
    Route joined{b.other_end,
                 a.count + b.count,
                 a.picked + b.picked,
                 a.dropped + b.dropped,
                 a.worst_load + b.worst_load,
                 a.stop_time + b.stop_time,
                 a.distance + gap(one, other) + b.distance};
    if (!is_better(one, other, joined)) return false;
    links_[one][links_[one][0] == kHub ? 0 : 1] = other;
    links_[other][links_[other][0] == kHub ? 0 : 1] = one;
    routes_[a.other_end] = routes_[b.other_end] = joined;
    routes_[b.other_end].other_end = a.other_end;
    return true;
  }

  const Problem& problem_;
  const ProblemView& view_;
  int hub_;
  std::span<const int> stops_;
  double longest_leg_;
  std::vector<std::array<int, 2>>
      links_;                  ///< The stops beside each. The second is kHub at an end of a route.
  std::vector<double> radii_;  ///< The distance of each stop from the hub.
  std::vector<Route> routes_;
};

}  // namespace

void append_saving_routes(const Problem& problem, int hub, std::span<const int> stops, double longest_leg,
                          Genes& genes) {
  Savings savings(problem, hub, stops, longest_leg);
  // Each pass looks among the ends that are left, and so reaches further.
  for (int pass = 0; problem.has_tours() && pass < tuning::kSavingPasses; ++pass) {
    if (savings.join_near_ends() == 0) break;
  }
  savings.append_to(genes);
}

}  // namespace hubfront
