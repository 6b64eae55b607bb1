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
    std::uint32_t hubs;    ///< The key of its set of hubs; see key_of_hubs.
    WeightVector weights;  ///< The weights under which it was found.
    double regret;  ///< How many ranges worse it is than the archive's best design under those weights.
  };

  explicit Shortlist(const Normalisation& normalisation) : normalisation_(normalisation) {}

  /// Keeps a design if it is the best so far for its hubs, and those are promising. `best` is the score of
  /// the archive's best design under the weights.
  void offer(const Score& score, std::span<const Gene> genes, std::uint32_t hubs, const WeightVector& weights,
             const Score& best);
  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }

 private:
  void prune();

  const Normalisation& normalisation_;
  std::vector<Entry> entries_;
  double most_regret_ = kInfinity;
};

}  // namespace hubfront::gviwo
