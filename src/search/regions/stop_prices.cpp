#include "search/regions/stop_prices.hpp"

#include <numeric>

#include "engine/rebuild/rebuild.hpp"
#include "engine/tables/truck_line.hpp"

namespace hubfront {

bool StopPrices::matter(const Problem& problem) {
  const ProblemView& view = problem.view();
  return view.assignments.exists() || view.ranking.handling_costs != nullptr || sums_hop_flows(view);
}

StopPrices::StopPrices(const Problem& problem, const DesignRoutes& design)
    : problem_(problem), design_(design) {
  const ProblemView& view = problem.view();
  if (!sums_hop_flows(view)) return;
  const TruckLine<double> line = fit_truck_line(problem);
  // The line is for all load, and here every flow is one that may take a hop.
  const double trucks_per_flow = has_trucks(view) ? line.per_load / problem.paired_share() : 0;
  for (const DesignRoutes::Hub& from : design.hubs) {
    for (const DesignRoutes::Hub& to : design.hubs) {
      const Arc there = problem.arc(node_of(from.gene), node_of(to.gene));
      const Arc back = problem.arc(node_of(to.gene), node_of(from.gene));
      hop_rates_.push_back(from.gene == to.gene
                               ? 0
                               : view.hub_links.flow_cost((there.unit_cost + back.unit_cost) / 2) +
                                     trucks_per_flow * line.truck((there.link_cost + back.link_cost) / 2));
    }
  }
  list_flows();
}

void StopPrices::list_flows() {
  const int n = problem_.nodes();
  std::vector<int> slots(n);
  for (int slot = 0; slot < std::ssize(design_.hubs); ++slot) slots[node_of(design_.hubs[slot].gene)] = slot;
  for (const DesignRoutes::Route& route : design_.routes) {
    for (const Gene stop : route.stops) slots[node_of(stop)] = route.slot;
  }
  const auto for_each_end = [&](const auto& visit) {
    for (int from = 0; from < n; ++from) {
      problem_.view().flows.for_each_from(from, n, [&](int to, Flow flow) {
        if (flow == 0 || to == from) return;
        visit(from, HubFlow{slots[to], static_cast<float>(flow)});
        visit(to, HubFlow{slots[from], static_cast<float>(flow)});
      });
    }
  };
  flow_starts_.resize(n + 1);
  for_each_end([&](int node, const HubFlow& /*flow*/) { ++flow_starts_[node]; });
  std::partial_sum(flow_starts_.begin(), flow_starts_.end(), flow_starts_.begin());
  flows_.resize(flow_starts_.back());
  for_each_end([&](int node, const HubFlow& flow) { flows_[--flow_starts_[node]] = flow; });
}

float StopPrices::at(int node, int slot) const {
  const ProblemView& view = problem_.view();
  const Gene hub = design_.hubs[slot].gene;
  const Assignment<double> assignment =
      view.assignments.exists() ? assignment_of(view, node, node_of(hub)) : Assignment<double>{0, 0};
  if (assignment.barred > 0) return kBarredPrice;
  double price = assignment.cost +
                 view.hub_sites[site_of(view, hub)].handling_cost(view.customers[node].throughput.load);
  for (int f = flows_.empty() ? 0 : flow_starts_[node]; !flows_.empty() && f < flow_starts_[node + 1]; ++f)
    price += flows_[f].flow * hop_rates_[slot * design_.hubs.size() + flows_[f].slot];
  return ranking_value(price * view.ranking.per_cost);
}

}  // namespace hubfront
