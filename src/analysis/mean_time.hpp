// The mean time of a trip, weighted by flow.
#pragma once

#include <vector>

#include "analysis/ties.hpp"

namespace hubfront {

/// Works out the mean time of one design after another. It keeps each hub's flow to every node, so a design
/// takes O(n) for each node whose hub differs from the design before, and O(np) besides. Those flows are
/// integers, so no result depends on the order of the designs.
class MeanTime {
 public:
  explicit MeanTime(const Problem& problem);

  /// The design must be well formed. The result is 0 if no trip has any flow.
  double of(const Design& design);

 private:
  /// Gives each hub a row of `sent_`: if it is free, the one in which the hub's own node is counted.
  [[nodiscard]] std::vector<int> choose_rows(const Design& design) const;
  /// Counts a node's flow in this row, and no longer in its old one.
  void move_to_row(int node, int row);

  const Problem& problem_;
  std::vector<int> row_of_node_;  ///< -1 for a node that is counted nowhere.
  std::vector<Flow> sent_;        ///< Each row holds the flow from the nodes of one hub to every node.
};

}  // namespace hubfront
