#include "analysis/advice.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/constant_objectives.hpp"
#include "analysis/queue_loads.hpp"
#include "model/hub_sizes.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

/// Rounding a flow to the grid matters only if the flow is tiny and some arc is dear enough to magnify it.
bool grid_may_show(const Instance& instance, const Problem& problem, double dearest) {
  double least_flow = Box::kFar;
  double least_cost = Box::kFar;
  for (const double flow : instance.flow.mode)
    least_flow = flow > 0 ? std::min(least_flow, flow) : least_flow;
  for (const PairFlow& pair : instance.flow.pairs)
    least_flow = pair.flow.mode > 0 ? std::min(least_flow, pair.flow.mode) : least_flow;
  if (!(instance.parameters.flow_scale * least_flow < 1e9 * problem.flow_unit()) || is_large(problem.view()))
    return false;
  problem.view().arcs.stored.for_each([&](const Arc& arc) {
    if (arc.unit_cost > 0) least_cost = std::min(least_cost, arc.unit_cost);
  });
  return dearest > 1e8 * least_cost;
}

/// By default all objectives are asked for, and those that the data cannot express are no mistake. One that
/// was picked by name is, and so is a missing price.
void advise_on_objectives(const Problem& problem, const AllowedHubs& allowed, const Goals& goals,
                          std::vector<std::string>& lines) {
  const auto reasons = constant_objectives(problem, allowed);
  for (int k = 0; k < kObjectives; ++k) {
    if (goals.active[k] && reasons[k] != nullptr && (k == kCost || goals.count() < kObjectives))
      lines.emplace_back(reasons[k]);
  }
}

void advise_on_planning_rules(const Instance& instance, const Problem& problem,
                              std::vector<std::string>& lines) {
  const auto useless = std::find_if(instance.nodes.begin(), instance.nodes.end(),
                                    [](const Node& node) { return node.site_only && !node.candidate; });
  if (useless != instance.nodes.end()) {
    lines.push_back(fmt::format("{} is site_only but no candidate, so no design can use it",
                                node_label(instance, static_cast<int>(useless - instance.nodes.begin()))));
  }
  RouteRules::for_each([&]<class Rule>(Rule, int index) {
    if (Rule::kMeasure == RouteMeasure::duration &&
        problem.view().route_limits.by_rule[index].least_stops != kNoRoute && takes_no_time(problem))
      lines.push_back(
          fmt::format("{} has no effect: there are no travel times and no stop times", Rule::kKey));
  });
}

}  // namespace

std::vector<std::string> advice(const Instance& instance, const Problem& problem, const AllowedHubs& allowed,
                                const Goals& goals) {
  std::vector<std::string> lines;
  const Parameters& parameters = instance.parameters;
  const double dearest = problem.largest(&Arc::unit_cost);
  advise_on_objectives(problem, allowed, goals, lines);
  if (problem.total().load == 0) lines.emplace_back("every flow is 0");
  if (const auto warning = time_unit_warning(instance, problem)) lines.push_back(*warning);
  const double capacity = VehicleLoadRule::largest_capacity(instance).value_or(0);
  if (capacity > 0 && most_stops(problem.view()) > 1 && !problem.has_tours()) {
    lines.push_back(fmt::format("no tour is possible: no two nodes fit in {} {}",
                                instance.fleet.empty() ? "vehicle_capacity" : "the fleet's largest capacity,",
                                capacity));
  }
  if (!instance.linehaul.empty() && problem.linehaul().count == 0)
    lines.emplace_back("linehaul has no effect: hub_links is not vehicles");
  std::vector<std::string> without_queue;
  int queues = 0;
  for (int node = 0; node < problem.nodes(); ++node) {
    if (!instance.nodes[node].candidate) continue;
    const bool queued = for_any_size(instance, node, has_queue);
    queues += queued ? 1 : 0;
    if (!queued) without_queue.push_back(node_label(instance, node));
  }
  if (queues > 0 && !without_queue.empty()) {
    lines.push_back(fmt::format(
        "{} of the {} candidates have no queue, so as hubs they never delay or block anything: {}",
        without_queue.size(), without_queue.size() + queues, some_of(without_queue)));
  }
  if (queues == 0 && parameters.max_blocking.value_or(1) < 1 &&
      parameters.max_blocking != Parameters().max_blocking)
    lines.emplace_back("max_blocking has no effect: no candidate has a queue");
  advise_on_planning_rules(instance, problem, lines);
  if (grid_may_show(instance, problem, dearest)) {
    lines.emplace_back(
        "some flows are under a billionth of the total and unit costs span over eight orders of magnitude: a "
        "design that sends only such flows over the dearest hub links may have its cost right to fewer than "
        "nine digits");
  }
  return lines;
}

}  // namespace hubfront
