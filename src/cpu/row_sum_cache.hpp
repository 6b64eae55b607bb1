// Remembers, for some recent designs, the sums of a matrix's rows hub by hub.
//
// Most designs of a search differ from a recent one in the hubs of only a few nodes. Their sums then follow
// from that design's by moving a few rows, without the O(n²) pass. Sums are exact, so they do not depend on
// the cache.
#pragma once

#include <cstdint>
#include <vector>

#include "engine/tables/view.hpp"

namespace hubfront::cpu {

/// Keeps track of which design each entry is for. The sums themselves are its user's. The row of a site
/// is all zeros, so it does not matter which sum has it.
class RowSumCache {
 public:
  /// The row of a node goes from the sum of one slot to that of another.
  struct RowMove {
    int node;
    int from;
    int to;
  };

  /// How to get the sums of a design into entry `entry`.
  struct Recipe {
    int entry = 0;
    int source = 0;  ///< The entry to start from, or kAfresh. If it is another, its sums are copied first.
    /// For each slot, the slot of the source that it is copied from, or kEmpty. If the source has more hubs
    /// than the design, so many slots are listed, and the moves empty the last ones.
    std::vector<int> source_slots;
    std::vector<RowMove> moves;
  };
  static constexpr int kAfresh = -1;
  static constexpr int kEmpty = -1;

  /// One entry takes `entry_bytes`.
  RowSumCache(int nodes, std::size_t entry_bytes);

  [[nodiscard]] int capacity() const { return capacity_; }
  /// Enters a design. The caller must follow the recipe, which is valid until the next call.
  const Recipe& enter(const Gene* genes);

 private:
  /// How many nodes have another hub in an entry than in the design that is being entered.
  [[nodiscard]] int distance_to(int entry) const;
  /// Finds the source's slot for each of the design's, and the rows that then have to move.
  void match_slots(int source);
  /// Gives up the entry of least worth for the design, which is at this distance from its source.
  int take_entry(int distance);

  int nodes_;
  int capacity_;
  int most_moves_;  ///< The most rows that are worth moving. For more, a whole pass is quicker.
  int filled_ = 0;
  Recipe recipe_;
  std::vector<int> new_slots_;  ///< The inverse of Recipe::source_slots.

  // For each entry, and last for the design that is being entered.
  std::vector<std::uint16_t> hub_of_;  ///< The hub of each node.
  std::vector<std::uint16_t> slot_of_;
  std::vector<int> hub_counts_;
  /// About how many rows each entry saves moving. That is few once a similar design has been entered, so a
  /// small cache keeps designs that differ. It is negative for an empty entry.
  std::vector<float> worths_;
  std::vector<int> hub_nodes_;  ///< The hubs of the design that is being entered.
};

}  // namespace hubfront::cpu
