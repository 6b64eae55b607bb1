// MOPSO's repository of leaders, on an adaptive grid that favours the least crowded cells.
#pragma once

#include <vector>

#include "search/point.hpp"
#include "search/random.hpp"

namespace hubfront {

struct SwarmPosition {
  std::vector<double> keys;
  Score score{};
};

/// Whether `a` has less violation than `b`, or as much and dominates it.
bool outranks(const Score& a, const Score& b, const Goals& goals);

class GridArchive {
 public:
  /// The grid spans the members' bounding box, widened on each side by `inflation` of its size.
  GridArchive(Goals goals, std::size_t capacity, int divisions, double inflation)
      : goals_(goals), capacity_(capacity), divisions_(divisions), inflation_(inflation) {}

  void offer(const SwarmPosition& position);
  /// Lays the grid anew, and while there are too many members drops one from the fullest cell.
  void settle(Random& random);
  /// A member of a cell that is drawn with a weight of one over the square of its members.
  [[nodiscard]] const SwarmPosition& leader(Random& random) const;
  [[nodiscard]] std::size_t size() const { return members_.size(); }

 private:
  void lay_grid();

  Goals goals_;
  std::size_t capacity_;
  int divisions_;
  double inflation_;
  std::vector<SwarmPosition> members_;
  std::vector<std::vector<int>> cells_;  ///< The members of each cell that has any.
};

}  // namespace hubfront
