#include "engine/tables/pair_tables.hpp"

#include <algorithm>
#include <numeric>

#include "engine/rules/missing_arc.hpp"
#include "model/cells.hpp"
#include "model/fuzzy.hpp"

namespace hubfront {
namespace {

/// The arc of distance 1, as far as the instance gives rates on the distance.
Arc rates_of(const Instance& instance, const Defuzzifier& crisp) {
  return {crisp.expected(instance.unit_cost.per_distance.value_or(0)),
          crisp.expected(instance.link_cost.per_distance.value_or(0)),
          crisp.time(instance.travel_time.per_distance.value_or(0))};
}

bool restricts_assignments(const Instance& instance) {
  return is_given(instance.assignment_cost) ||
         std::ranges::any_of(instance.nodes, [](const Node& node) { return node.served_by.has_value(); });
}

}  // namespace

Arc PairTables::store_arcs(const Instance& instance, Approximation approximation, ProblemView& view) {
  const Defuzzifier crisp(instance.parameters, approximation);
  const Arc rates = rates_of(instance, crisp);
  const int n = view.nodes;
  arcs_.reserve(static_cast<std::size_t>(n) * n);
  const Distances distances(instance);
  const bool by_distance =
      instance.unit_cost.per_distance || instance.link_cost.per_distance || instance.travel_time.per_distance;
  for (int from = 0; from < n; ++from) {
    for (int to = 0; to < n; ++to) {
      // A matrix has a rate or cells, and the other of the two is 0.
      const double distance = by_distance ? distances(from, to) : 0;
      const int cell = from * n + to;
      arcs_.push_back({rates.unit_cost * distance + crisp.expected(instance.unit_cost.at(cell)),
                       rates.link_cost * distance + crisp.expected(instance.link_cost.at(cell)),
                       rates.time * distance + crisp.time(instance.travel_time.at(cell))});
    }
  }
  for (int i = 0; i < n; ++i) arcs_[i * n + i] = {0, 0, 0};
  view.arcs.stored = {arcs_.data(), n};
  mark_missing_arcs(instance, view);
  store_assignments(instance, view);
  return largest_stored();
}

Arc PairTables::compute_arcs(const Instance& instance, Approximation approximation, ProblemView& view) {
  positions_ = positions_of(instance);
  const Metric metric = metric_of(instance, positions_);
  view.arcs = {{}, metric, rates_of(instance, Defuzzifier(instance.parameters, approximation))};
  const auto [one, other] = far_pair(metric, view.nodes);
  if (!restricts_assignments(instance)) return view.arcs(one, other);

  hub_list_starts_.push_back(0);
  for (int node = 0; node < view.nodes; ++node) {
    if (const std::optional<std::vector<int>>& served_by = instance.nodes[node].served_by) {
      hub_lists_.push_back(node);
      hub_lists_.insert(hub_lists_.end(), served_by->begin(), served_by->end());
      std::sort(hub_lists_.begin() + hub_list_starts_.back(), hub_lists_.end());
    }
    hub_list_starts_.push_back(static_cast<int>(hub_lists_.size()));
  }
  assignment_rate_ = metric(one, other) > 0 ? instance.assignment_cost.per_distance.value_or(0).mode : 0;
  view.assignments = {{}, assignment_rate_, hub_list_starts_.data(), hub_lists_.data(), true};
  return view.arcs(one, other);
}

Arc PairTables::largest_stored() const {
  Arc most{0, 0, 0};
  for (const Arc& arc : arcs_)
    most = {std::max(most.unit_cost, arc.unit_cost), std::max(most.link_cost, arc.link_cost),
            std::max(most.time, arc.time)};
  return most;
}

void PairTables::mark_missing_arcs(const Instance& instance, ProblemView& view) {
  const std::size_t n = view.nodes;
  for (std::size_t from = 0; from < n; ++from) {
    for (std::size_t to = 0; to < n; ++to) {
      if (!lacks_arc(instance, from, to)) continue;
      missing_arcs_.resize(n * n);
      missing_arcs_[from * n + to] = 1;
      arcs_[from * n + to] = {0, 0, 0};
    }
  }
  if (missing_arcs_.empty()) return;
  const Arc most = largest_stored();
  const Arc stand_in{kMissingArcFactor * most.unit_cost, kMissingArcFactor * most.link_cost,
                     kMissingArcFactor * most.time};
  for (std::size_t cell = 0; cell < n * n; ++cell)
    arcs_[cell] = missing_arcs_[cell] != 0 ? stand_in : arcs_[cell];
  view.missing_arcs = {missing_arcs_.data(), view.nodes};
}

void PairTables::store_assignments(const Instance& instance, ProblemView& view) {
  // A stop that is timed as if it had a direct link needs the arcs of that link.
  const bool needs_links = view.direct_tour_time && view.missing_arcs.exists();
  if (!restricts_assignments(instance) && !needs_links) return;
  const int n = view.nodes;
  assignments_.resize(static_cast<std::size_t>(n) * n);
  MatrixRows costs(instance, instance.assignment_cost);
  for (int node = 0; node < n; ++node) {
    const std::optional<std::vector<int>>& served_by = instance.nodes[node].served_by;
    const std::span<const Fuzzy> row = costs[node];
    Assignment<double>* own = &assignments_[node * n];
    for (int hub = 0; hub < n; ++hub) own[hub] = {row[hub].mode, served_by ? 1.0 : 0.0};
    for (const int hub : served_by.value_or(std::vector<int>())) own[hub].barred = 0;
    for (int hub = 0; needs_links && hub < n; ++hub) {
      if (is_missing(view, node, hub) || is_missing(view, hub, node)) own[hub].barred = 1;
    }
    own[node] = {0, 0};
  }
  view.assignments.stored = {assignments_.data(), n};
  view.assignments.any = true;
}

bool PairTables::has_assignment_costs() const {
  return assignment_rate_ > 0 ||
         std::ranges::any_of(assignments_, [](const Assignment<double>& cell) { return cell.cost > 0; });
}

void PairTables::begin_flows(int nodes, bool is_stored) {
  nodes_ = nodes;
  flow_stride_ = is_stored ? (nodes + kFlowsPerLine - 1) / kFlowsPerLine * kFlowsPerLine : 0;
  flows_.assign(static_cast<std::size_t>(nodes + 1) * flow_stride_, 0);
  flow_starts_.assign(is_stored ? 0 : nodes + 1, 0);
}

void PairTables::add_flow(int from, int to, Flow flow) {
  if (flow_stride_ > 0) {
    flows_[from * flow_stride_ + to] = flow;
    flows_[nodes_ * flow_stride_ + to] += flow;
  } else if (flow > 0) {
    ++flow_starts_[from + 1];
    destinations_.push_back(to);
    flows_.push_back(flow);
  }
}

FlowView PairTables::end_flows() {
  if (flow_stride_ > 0) return FlowView(FlowMatrix{flows_.data(), flow_stride_});
  std::partial_sum(flow_starts_.begin(), flow_starts_.end(), flow_starts_.begin());
  return FlowView(FlowLists{flow_starts_.data(), destinations_.data(), flows_.data()});
}

}  // namespace hubfront
