// A problem with the further tables that moves and sowings read. They take half of the memory and most of the
// time to build, so code that only scores or explains designs takes a plain Problem.
#pragma once

#include <vector>

#include "engine/tables/location_tables.hpp"
#include "engine/tables/problem.hpp"
#include "engine/tables/ranking_tables.hpp"

namespace hubfront {

class SearchProblem : public Problem {
 public:
  /// The instance must be well formed.
  SearchProblem(const Instance& instance, Approximation approximation,
                TimeMeasure measure = TimeMeasure::longest, Tables tables = Tables::by_size);

  /// The mean of the arcs from an ordinary node to its three nearest neighbours.
  [[nodiscard]] const Arc& near_arc(int node) const { return near_arcs_[node]; }

 private:
  void measure_near_arcs();

  std::vector<Arc> near_arcs_;
  std::vector<int> neighbours_;
  RankingTables ranking_;
  LocationTables location_;
};

}  // namespace hubfront
