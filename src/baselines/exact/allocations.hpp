// Enumerates the designs of one set of hubs, passing over all that a known point dominates.
#pragma once

#include <vector>

#include "baselines/exact/cluster_table.hpp"
#include "search/search.hpp"

namespace hubfront::exact {

/// Points in cost and time of which none covers another.
class Staircase {
 public:
  struct Step {
    double cost;
    double time;
    Design design;  ///< Empty for a step that came from other hubs.
  };

  [[nodiscard]] bool covers(double cost, double time) const;
  /// The step must not be covered.
  void add(Step step);
  [[nodiscard]] const std::vector<Step>& steps() const { return steps_; }

 private:
  std::vector<Step> steps_;  ///< Cheapest first.
};

/// Adds the designs with these hubs to a staircase, whose points must have at least their social benefit.
/// `tables` is indexed by site_of. Ends early if a stop is requested.
void enumerate(const Search& search, const std::vector<ClusterTable>& tables, const Genes& hubs,
               Staircase& stairs);

}  // namespace hubfront::exact
