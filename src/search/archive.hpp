// Every non-dominated feasible design that a search has seen.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "search/pareto_set.hpp"

namespace hubfront {

struct Scored {
  Genes genes;
  Score score{};
};

class Archive {
 public:
  Archive(Goals goals, std::size_t capacity) : goals_(goals), capacity_(capacity) {}

  /// Large networks get less, so that the archive's memory is bounded.
  static std::size_t default_capacity(int nodes);

  /// Returns whether the design was kept. Past its capacity, the archive thins itself on a grid.
  bool offer(const Score& score, std::span<const Gene> genes);

  [[nodiscard]] std::size_t size() const { return set_.size(); }
  [[nodiscard]] bool empty() const { return size() == 0; }
  [[nodiscard]] bool thinned() const { return thinned_; }
  [[nodiscard]] const ParetoSet& points() const { return set_; }
  /// By the id of a member of points().
  [[nodiscard]] const Scored& design(int id) const { return designs_[id]; }
  /// A design that is best in one objective. The archive must not be empty.
  [[nodiscard]] const Scored& best_in(int objective) const {
    return design(set_.least([objective](const Point& point) { return point[objective]; }).id);
  }
  /// The infeasible design of least violation, if any was offered.
  [[nodiscard]] const std::optional<Scored>& nearest_miss() const { return nearest_miss_; }

 private:
  void thin();

  Goals goals_;
  std::size_t capacity_;
  ParetoSet set_;
  std::vector<Scored> designs_;
  std::vector<int> free_ids_;
  std::optional<Scored> nearest_miss_;
  bool thinned_ = false;
};

}  // namespace hubfront
