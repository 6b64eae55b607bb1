// Builds and owns the single-precision tables of ranking.hpp.
#pragma once

#include <vector>

#include "engine/tables/large_table.hpp"
#include "engine/tables/view.hpp"

namespace hubfront {

class RankingTables {
 public:
  /// Makes the tables from the exact ones of `problem`. The view is valid while this object lives.
  RankingView build(const ProblemView& problem);

 private:
  void read_trips(const ProblemView& problem, RankingView& view);
  void read_prices(const ProblemView& problem, RankingView& view);
  void read_arcs(const ProblemView& problem, const RankingView& units);
  void read_assignments(const ProblemView& problem, RankingView& view);
  void read_node_flows(const ProblemView& problem, double rate, int directions);
  void read_queues(const ProblemView& problem, double time_unit);

  LargeTable<RankingArc<float>> arcs_;
  LargeTable<Assignment<float>> assignments_;
  std::vector<RankingCustomer<float>> customers_;
  std::vector<TripWeights<float>> trip_weights_;
  std::vector<Load<float>> loads_;
  std::vector<float> handling_costs_;
  std::vector<Vehicle<float>> fleet_;
  std::vector<Vehicle<float>> trucks_;
  LargeTable<float> node_flows_;
  std::vector<WaitCurve<float>> wait_curves_;
  std::vector<WaitInterval<float>> wait_intervals_;
};

}  // namespace hubfront
