// Builds and owns what a problem knows of each pair of nodes: its arc, its assignment and its flow.
#pragma once

#include <cstdint>
#include <vector>

#include "engine/tables/large_table.hpp"
#include "engine/tables/view.hpp"
#include "hubfront/instance.hpp"

namespace hubfront {

/// Rows of the flow matrix start on a cache line and are padded to whole lines.
inline constexpr int kFlowsPerLine = 8;

/// The views are valid while this object lives.
class PairTables {
 public:
  /// Each of these two sets the arcs, the missing arcs and the assignments of a view that has its nodes and
  /// its `direct_tour_time`. They return the greatest value of each member; see Problem::largest.
  Arc store_arcs(const Instance& instance, Approximation approximation, ProblemView& view);
  Arc compute_arcs(const Instance& instance, Approximation approximation, ProblemView& view);

  /// Makes room for the flows, as a matrix if `is_stored` and otherwise as lists.
  void begin_flows(int nodes, bool is_stored);
  /// The flows must come in the order of their origins, and then of their destinations.
  void add_flow(int from, int to, Flow flow);
  FlowView end_flows();

  [[nodiscard]] bool has_assignment_costs() const;

 private:
  [[nodiscard]] Arc largest_stored() const;
  void mark_missing_arcs(const Instance& instance, ProblemView& view);
  void store_assignments(const Instance& instance, ProblemView& view);

  LargeTable<Arc> arcs_;
  std::vector<std::uint8_t> missing_arcs_;
  LargeTable<Assignment<double>> assignments_;
  std::vector<Position> positions_;
  double assignment_rate_ = 0;
  std::vector<int> hub_list_starts_;
  std::vector<int> hub_lists_;
  int nodes_ = 0;
  int flow_stride_ = 0;  ///< It is 0 where the flows are lists.
  LargeTable<Flow> flows_;
  std::vector<int> flow_starts_;
  std::vector<int> destinations_;
};

}  // namespace hubfront
