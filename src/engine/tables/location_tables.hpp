// Builds and owns the tables of location.hpp.
#pragma once

#include <vector>

#include "engine/tables/large_table.hpp"
#include "engine/tables/view.hpp"

namespace hubfront {

class Problem;

class LocationTables {
 public:
  /// Makes the tables from the problem's other tables. The view is valid while this object lives.
  LocationView build(const Problem& problem);

 private:
  void read_pairs(const Problem& problem, const LocationView& view);
  void add_assignments_and_bars(const Problem& problem, const LocationView& view);
  void read_nodes(const Problem& problem, const LocationView& view);

  LargeTable<float> pairs_;
  std::vector<float> rows_;
};

}  // namespace hubfront
