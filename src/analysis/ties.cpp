#include "analysis/ties.hpp"

#include "engine/score/hub.hpp"

namespace hubfront {
namespace {

/// The stops must have their direct times, which the first keeps for its way down and the last for its way
/// up.
void follow_tour(const Problem& problem, const std::vector<int>& tour, std::vector<Tie>& ties) {
  const Customer* customers = problem.view().customers;
  for (std::size_t t = 0; t < tour.size(); ++t) {
    Tie& tie = ties[tour[t]];
    tie.tour = &tour;
    tie.offset = static_cast<std::ptrdiff_t>(t);
    if (t > 0)
      tie.down =
          ties[tour[t - 1]].down + customers[tour[t - 1]].stop_time + problem.arc(tour[t - 1], tour[t]).time;
  }
  for (std::size_t t = tour.size() - 1; t > 0; --t)
    ties[tour[t - 1]].up =
        problem.arc(tour[t - 1], tour[t]).time + customers[tour[t]].stop_time + ties[tour[t]].up;
}

}  // namespace

std::vector<HubLoad> hub_loads(const Problem& problem, const Design& design) {
  const ProblemView& view = problem.view();
  std::vector<HubLoad> loads;
  for (const Hub& hub : design.hubs) {
    Throughput brought{0, 0};
    int nodes = 0;
    for_each_node(hub, [&](int node) {
      brought = brought + view.customers[node].throughput;
      ++nodes;
    });
    const Gene gene = hub.size ? hub_gene(hub.node, *hub.size + 1) : problem.fitted_hub(hub.node, brought);
    const int site = site_of(view, gene);
    const Waiting<double> waiting = problem.waiting(site, brought.load);
    const HubTotals<Flow> totals =
        brought.with_routes(static_cast<int>(hub.direct.size() + hub.tours.size()));
    const HubAmounts& limits = view.hub_sites[site].limits;
    const auto breaks = [&]<class Rule>(Rule) { return Rule::measure(totals) > limits.of<Rule>(); };
    loads.push_back(
        {hub.node, nodes, static_cast<double>(brought.load) * problem.flow_unit(), problem.handled(brought),
         arrivals_of(view, brought.load), waiting.time, waiting.blocking, breaks(BlockingRule()),
         breaks(HubCapacityRule()) || breaks(DeliveryCapacityRule()), totals,
         view.hub_sites[site].handling_cost(brought.load), decode({&gene, 1}).hubs[0].size, site});
  }
  return loads;
}

void fill_in_sizes(const Problem& problem, Design& design) {
  if (problem.view().hub_sizes == 0) return;
  const std::vector<HubLoad> loads = hub_loads(problem, design);
  for (std::size_t k = 0; k < loads.size(); ++k) design.hubs[k].size = loads[k].size;
}

std::vector<int> unused_sites(const Design& design, std::size_t nodes) {
  std::vector<bool> used(nodes);
  for (const Hub& hub : design.hubs) for_each_node(hub, [&](int node) { used[node] = true; });
  std::vector<int> sites;
  for (int node = 0; node < std::ssize(used); ++node) {
    if (!used[node]) sites.push_back(node);
  }
  return sites;
}

std::vector<Tie> ties_of(const Problem& problem, const Design& design) {
  std::vector<Tie> ties(problem.nodes());
  for (int k = 0; k < std::ssize(design.hubs); ++k) {
    const Hub& hub = design.hubs[k];
    for_each_node(hub, [&](int node) {
      ties[node] = {k, problem.arc(node, hub.node).time, problem.arc(hub.node, node).time};
    });
    if (problem.view().direct_tour_time) continue;
    for (const std::vector<int>& tour : hub.tours) follow_tour(problem, tour, ties);
  }
  return ties;
}

}  // namespace hubfront
