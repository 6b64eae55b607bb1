#include "engine/tables/hub_sites.hpp"

#include <algorithm>
#include <utility>

#include "model/fuzzy.hpp"
#include "model/hub_sizes.hpp"

namespace hubfront {
namespace {

HubSite hub_site_of(const HubRuleInput& input, const Node& node) {
  const Parameters& parameters = input.instance.parameters;
  const Defuzzifier crisp(parameters, Approximation::expected);
  const double jobs = crisp.expected(node.fixed_jobs) + crisp.expected(node.variable_jobs);
  const double social =
      parameters.employment_weight * jobs * node.unemployment_rate +
      parameters.development_weight * crisp.expected(node.economic_value) * (1 - node.regional_development);
  return {crisp.expected(node.hub_cost),
          social,
          station_of(node.queue),
          read_hub_limits(input, node),
          node.candidate ? 0 : kWholeViolation,
          node.handling_cost * input.flow_unit,
          node.sort_time};
}

/// The load at which a site reaches the first of its limits on flow, if it gets an even sample of all flow.
double room_of(const HubSite& site, const HubTotals<Flow>& total) {
  double share = 1;
  HubRules::for_each([&]<class Rule>(Rule, int index) {
    if (Rule::kMeasure != HubMeasure::routes && Rule::measure(total) > 0)
      share = std::min(
          share, static_cast<double>(site.limits.by_rule[index]) / static_cast<double>(Rule::measure(total)));
  });
  return share * static_cast<double>(total.load);
}

/// One site that stands for all sizes of a node. It opens at the cost of the cheapest size, and the further
/// cost of the size that suits a typical load is spread over that size's room. It has the queue that takes
/// most load.
HubSite site_of_any_size(const std::vector<HubSite>& sizes, const HubTotals<Flow>& total, Flow typical_load) {
  const auto unfitness = [&](const HubSite& size) {
    return std::pair(std::max(static_cast<double>(typical_load) - room_of(size, total), 0.0),
                     size.cost + size.handling_cost(typical_load));
  };
  HubSite site = std::ranges::min(sizes, {}, unfitness);
  const double least_cost = std::ranges::min(sizes, {}, &HubSite::cost).cost;
  site.handling_rate +=
      (std::exchange(site.cost, least_cost) - least_cost) / std::max(room_of(site, total), 1.0);
  site.station =
      std::ranges::max(sizes, {}, [](const HubSite& size) {
        return std::pair(size.limits.of<BlockingRule>(), size.station.servers / size.station.service_time);
      }).station;
  for (const HubSite& size : sizes) {
    for (int rule = 0; rule < HubRules::kCount; ++rule)
      site.limits.by_rule[rule] = std::max(site.limits.by_rule[rule], size.limits.by_rule[rule]);
  }
  return site;
}

}  // namespace

std::vector<HubSite> hub_sites_of(const HubRuleInput& input, Flow typical_load) {
  const Instance& instance = input.instance;
  const std::size_t n = instance.nodes.size();
  std::vector<HubSite> sites((instance.hub_sizes.size() + 1) * n);
  for (int node = 0; node < std::ssize(instance.nodes); ++node) {
    std::vector<HubSite> sizes;
    for (int size = 0; size < std::ssize(instance.hub_sizes); ++size)
      sites[(size + 1) * n + node] = sizes.emplace_back(hub_site_of(input, sized_node(instance, node, size)));
    sites[node] = sizes.empty() ? hub_site_of(input, instance.nodes[node])
                                : site_of_any_size(sizes, input.total, typical_load);
  }
  return sites;
}

}  // namespace hubfront
