#include "analysis/reasons.hpp"

#include <fmt/format.h>

#include "analysis/ties.hpp"
#include "engine/score/route.hpp"
#include "model/rules.hpp"
#include "model/units.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

class Reasons {
 public:
  Reasons(const Instance& instance, const Problem& problem)
      : instance_(instance),
        parameters_(instance.parameters),
        units_(instance.units),
        problem_(problem.view()) {}

  void check_hub(const HubLoad& hub) {
    const std::string name = "hub " + label(hub.node);
    const Node& node = instance_.nodes[hub.node];
    if (!node.candidate) lines.push_back(name + " is not a candidate");
    if (hub.over_blocking_limit)
      add(name + " has blocking", hub.blocking, "max_blocking", parameters_.max_blocking, "");
    if (hub.over_capacity)
      add(fmt::format("{} {}", name, capacity_verb(capacity_counts_of(parameters_))), hub.handled,
          "its capacity", node.capacity, units_.flow);
  }

  void check_direct_link(int hub, int node) {
    if (direct_violation(problem_, hub, node) == 0) return;
    add(fmt::format("the round trip from hub {} to {} takes", label(hub), label(node)),
        round_trip_time(problem_, hub, node), "max_tour_time", parameters_.max_tour_time, units_.time);
  }

  void check_tour(int hub, const std::vector<int>& tour) {
    const auto stops = static_cast<int>(tour.size());
    const TourSums sums = sum_tour(problem_, hub, stops, [&](int t) { return tour[t]; });
    const std::string name =
        fmt::format("the tour of hub {} from {} to {}", label(hub), label(tour.front()), label(tour.back()));
    if (parameters_.vehicle_capacity == 0) {
      lines.push_back(name + " is not allowed, as vehicle_capacity is 0");
    } else {
      if (sums.picked > problem_.max_pickup)
        add(name + " picks up", sums.picked, "vehicle_capacity", parameters_.vehicle_capacity, units_.flow);
      if (sums.dropped > problem_.max_delivery)
        add(name + " delivers", sums.dropped, "vehicle_capacity", parameters_.vehicle_capacity, units_.flow);
    }
    if (stops > problem_.max_stops) {
      lines.push_back(fmt::format("{} has {} stops, over max_stops {} by {}", name, stops, problem_.max_stops,
                                  stops - problem_.max_stops));
    }
    if (sums.segment.duration > problem_.max_tour_time)
      add(name + " takes", sums.segment.duration, "max_tour_time", parameters_.max_tour_time, units_.time);
  }

  void check_time(double time) {
    if (time > problem_.max_time)
      add("the longest trip takes", time, "max_time", parameters_.max_time, units_.time);
  }

  std::vector<std::string> lines;

 private:
  [[nodiscard]] std::string label(int node) const { return node_label(instance_, node); }

  void add(const std::string& lead, double value, const char* key, const std::optional<double>& limit,
           const std::string& unit) {
    lines.push_back(fmt::format("{0} {1:.10g}{5}, over {2} {3} by {4:.4g}{5}", lead, value, key,
                                limit.value_or(0), value - limit.value_or(0), with_unit("", unit)));
  }

  const Instance& instance_;
  const Parameters& parameters_;
  const Units& units_;
  const ProblemView& problem_;
};

}  // namespace

std::vector<std::string> broken_limits(const Instance& instance, const Problem& problem, const Design& design,
                                       double time) {
  Reasons reasons(instance, problem);
  for (const HubLoad& hub : hub_loads(problem, design)) reasons.check_hub(hub);
  for (const Hub& hub : design.hubs) {
    for (const int node : hub.direct) reasons.check_direct_link(hub.node, node);
    for (const std::vector<int>& tour : hub.tours) reasons.check_tour(hub.node, tour);
  }
  reasons.check_time(time);
  return reasons.lines;
}

const char* capacity_verb(CapacityCounts counts) {
  if (counts == CapacityCounts::each) return "collects or delivers";
  if (counts == CapacityCounts::both) return "collects and delivers";
  return counts == CapacityCounts::collected ? "collects" : "delivers";
}

}  // namespace hubfront
