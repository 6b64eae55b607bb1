#include "analysis/reasons.hpp"

#include <fmt/format.h>

#include "analysis/missing_arcs.hpp"
#include "analysis/on_time.hpp"
#include "analysis/ties.hpp"
#include "engine/score/route.hpp"
#include "model/hub_sizes.hpp"
#include "model/keys.hpp"
#include "model/rules.hpp"
#include "model/units.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

class Reasons {
 public:
  Reasons(const Instance& instance, const Problem& problem)
      : instance_(instance), problem_(problem.view()), hub_input_(problem.hub_rule_input(instance)) {}

  void check_hub(const HubLoad& hub) {
    const Node node = sized_node(instance_, hub.node, hub.size);
    std::string subject = "hub " + label(hub.node);
    if (hub.size) subject += fmt::format(" ({})", printable(size_name(instance_, hub.size)));
    if (!node.candidate) lines.push_back(subject + " is not a candidate");
    std::string_view told;  // Two rules may share a key, and one sentence is enough for both.
    HubRules::for_each([&]<class Rule>(Rule, int index) {
      if (Rule::measure(hub.totals) <= problem_.hub_sites[hub.site].limits.by_rule[index] ||
          told == Rule::kKey)
        return;
      told = Rule::kKey;
      const double value = Rule::shown(hub_input_, node, hub.totals);
      if (const Key<Node>* key = find_key(node_keys(), told)) {
        add(subject, value, *key, node, "its ");
      } else {
        add(subject, value, told);
      }
    });
  }

  /// One stop makes a direct link.
  void check_route(int hub, std::span<const int> stops) {
    const auto count = static_cast<int>(stops.size());
    const auto stop = [&](int t) { return stops[t]; };
    RouteTotals<int, double> totals = sum_tour(problem_, hub, count, stop).totals(problem_, count);
    if (count_missing_arcs(problem_, hub, count, stop) > 0) totals.duration = 0;  // It has none.
    for (const int node : stops) check_assignment(node, hub);
    RouteRules::for_each([&]<class Rule>(Rule, int index) {
      const RouteLimit<double>& own = problem_.route_limits.by_rule[index];
      if (own.limit.violation(Rule::measure(totals), count >= own.least_stops) == 0) return;
      const std::string subject =
          count == 1 ? fmt::format("the round trip from hub {} to {}", label(hub), label(stops[0]))
                     : fmt::format("the tour of hub {} from {} to {}", label(hub), label(stops.front()),
                                   label(stops.back()));
      if (own.limit.most < 0)
        return lines.push_back(fmt::format("{} is not allowed, as {} is 0", subject, Rule::kKey));
      if (Rule::kMeasure == RouteMeasure::load && !instance_.fleet.empty()) {
        return add(subject, totals.load, *find_key(vehicle_keys(), "capacity"),
                   std::ranges::max(instance_.fleet, {}, &VehicleType::capacity), "the largest vehicle's ");
      }
      add(subject, Rule::measure(totals), Rule::kKey);
    });
  }

  void check_time(double time) {
    if (problem_.trip_limit.violation(time) > 0) add("the longest trip", time, "max_time");
  }

  void check_promise(double on_time) {
    if (problem_.on_time.violation(1 - on_time) == 0) return;
    const Parameters& parameters = instance_.parameters;
    const double promise = parameters.min_on_time.value_or(0);
    lines.push_back(fmt::format(
        "a share of {:.10g} of the flow keeps the deadline of {}, under min_on_time {} by {:.4g}", on_time,
        with_unit(fmt::format("{}", parameters.deadline.value_or(0)), instance_.units.time), promise,
        promise - on_time));
  }

  std::vector<std::string> lines;

 private:
  [[nodiscard]] std::string label(int node) const { return node_label(instance_, node); }

  void check_assignment(int node, int hub) {
    const std::optional<std::vector<int>>& served_by = instance_.nodes[node].served_by;
    if (!served_by || std::ranges::count(*served_by, hub) > 0) return;
    std::vector<std::string> names;
    for (const int allowed : *served_by) names.push_back(label(allowed));
    lines.push_back(fmt::format("{} is at hub {}, but its served_by lists {}", label(node), label(hub),
                                names.empty() ? "no hub" : "only " + some_of(names)));
  }

  void add(const std::string& subject, double value, std::string_view parameter) {
    add(subject, value, *find_key(parameter_keys(), parameter), instance_.parameters, "");
  }

  template <class Owner>
  void add(const std::string& subject, double value, const Key<Owner>& key, const Owner& owner,
           const char* whose) {
    const std::string unit = key.unit_in(instance_.units);
    const std::string deed =
        fmt::format(fmt::runtime(key.when_broken), fmt::arg("value", with_unit(readable(value, 7), unit)),
                    fmt::arg("counted", capacity_verb(capacity_counts_of(instance_.parameters))));
    const double limit = key.get(owner).value_or(0).mode;
    lines.push_back(fmt::format("{} {}, over {}{} {} by {}", subject, deed, whose, key.name,
                                readable(limit, 10), with_unit(readable(value - limit, 4), unit)));
  }

  const Instance& instance_;
  const ProblemView& problem_;
  HubRuleInput hub_input_;
};

}  // namespace

std::vector<std::string> broken_limits(const Instance& instance, const Problem& problem, const Design& design,
                                       double time) {
  Reasons reasons(instance, problem);
  const std::vector<std::string> missing_arcs = missing_arcs_used(instance, problem, design);
  const bool has_times = missing_arcs.empty();
  for (const HubLoad& hub : hub_loads(problem, design)) reasons.check_hub(hub);
  for (const Hub& hub : design.hubs) {
    for (const int& node : hub.direct) reasons.check_route(hub.node, {&node, 1});
    for (const std::vector<int>& tour : hub.tours) reasons.check_route(hub.node, tour);
  }
  if (has_times) reasons.check_time(time);
  if (has_times && problem.view().on_time.applies)
    reasons.check_promise(on_time_share(problem, design).value_or(1));
  reasons.lines.insert(reasons.lines.end(), missing_arcs.begin(), missing_arcs.end());
  return reasons.lines;
}

const char* capacity_verb(CapacityCounts counts) {
  if (counts == CapacityCounts::each) return "collects or delivers";
  if (counts == CapacityCounts::both) return "collects and delivers";
  return counts == CapacityCounts::collected ? "collects" : "delivers";
}

}  // namespace hubfront
