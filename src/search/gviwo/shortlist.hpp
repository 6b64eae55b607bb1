// The best design of each of the most promising sets of hubs. The archive keeps only the winners, and short
// walks often pick the wrong winner; so VNS gives these runners-up long walks too.
#pragma once

#include <span>
#include <vector>

#include "search/normalisation.hpp"

namespace hubfront::gviwo {

class Shortlist {
 public:
  struct Entry : Scored {
    std::uint32_t hubs;    ///< See key_of_hubs.
    WeightVector weights;  ///< Under which it was found.
    double regret;         ///< How much worse than the archive's best it is under those, in ranges.
    double annealed;       ///< The moves for each node in the longest chain that these hubs have had.
  };

  explicit Shortlist(const Normalisation& normalisation) : normalisation_(normalisation) {}

  /// `best` is the score of the archive's best design under the weights, now or lately. See Entry for the
  /// rest.
  void offer(const Score& score, std::span<const Gene> genes, std::uint32_t hubs, const WeightVector& weights,
             const Score& best, double annealed = 0);
  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }

 private:
  void prune();

  const Normalisation& normalisation_;
  std::vector<Entry> entries_;
  double most_regret_ = kInfinity;
};

}  // namespace hubfront::gviwo
