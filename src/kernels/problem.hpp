// An instance under one approximation, as the tables that the kernels read.
#pragma once

#include <vector>

#include "hubfront/instance.hpp"
#include "kernels/queue.hpp"
#include "kernels/ranking_tables.hpp"

namespace hubfront {

class Problem {
 public:
  /// The instance must be well formed.
  Problem(const Instance& instance, Approximation approximation);
  Problem(const Problem&) = delete;
  Problem& operator=(const Problem&) = delete;

  [[nodiscard]] const ProblemView& view() const { return view_; }
  [[nodiscard]] int nodes() const { return view_.nodes; }
  [[nodiscard]] int hubs() const { return view_.hubs; }
  [[nodiscard]] const Arc& arc(int from, int to) const { return arc_between(view_, from, to); }
  /// The flow that one unit of the grid stands for.
  [[nodiscard]] double flow_unit() const { return flow_unit_; }
  [[nodiscard]] Flow total_load() const { return total_load_; }
  /// Whether any two nodes fit one vehicle.
  [[nodiscard]] bool has_tours() const { return has_tours_; }
  /// Time and blocking at a node that is a hub with this load.
  [[nodiscard]] Waiting<double> waiting(int node, Flow load) const;
  /// The greatest load, up to the total, at which a node blocks no more than this.
  [[nodiscard]] Flow max_load(int node, double max_blocking) const;

 private:
  void read_flows(const Instance& instance, Approximation approximation);
  void read_arcs(const Instance& instance, Approximation approximation);
  void read_hub_sites(const Instance& instance);
  void read_vehicle(const Parameters& parameters);

  ProblemView view_{};
  double flow_unit_ = 1;
  Flow total_load_ = 0;
  bool has_tours_ = false;
  LargeTable<Flow> flow_;
  LargeTable<Arc> arcs_;
  std::vector<Site> sites_;
  std::vector<HubSite> hub_sites_;
  std::vector<std::uint16_t> neighbours_;
  RankingTables ranking_;
};

/// A queue in the form that the kernels take.
Station<double> station_of(const Queue& queue);

/// Rows of the flow matrix start on a cache line and are padded to whole lines.
inline constexpr int kFlowsPerLine = 8;

}  // namespace hubfront
