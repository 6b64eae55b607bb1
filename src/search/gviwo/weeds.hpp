// The invasive weeds, which choose the hubs.
//
// Each weed has a weight vector of its own, as in MOEA/D (Zhang and Li 2007). It sows seeds that have other
// hubs, and a fitter weed sows more of them. A seed replaces its weed if it is better. A weed whose seeds
// keep failing is excluded, and a design of the archive replaces it. If that design has sown many seeds
// already, it is restarted: a share sigma of its hubs is exchanged at random.
#pragma once

#include "search/gviwo/colony.hpp"

namespace hubfront::gviwo {

class Weeds final : public SeedPart {
 public:
  using SeedPart::SeedPart;

  [[nodiscard]] double work_weight() const override;

 private:
  void propose(double share) override;

  /// Competitive exclusion: gives the place of a weed that has failed too often to a design of the archive.
  void exclude(Weed& weed);
  /// The fitness is 1 for a weed that is as good as the archive's best design, and falls towards 0 for a
  /// worse one.
  [[nodiscard]] double fuzzy_fitness(const Weed& weed) const;
  /// Its chance grows as more of the seeds have hubs that were tried before.
  bool tries_something_else();
  void plan_exchange(Sowing& sowing);
  void sow(std::size_t weed, double moves);

  std::size_t next_ = 0;  ///< The weed whose turn it is to sow.
  TrialCounts sown_;      ///< The seeds that have been sown from each set of hubs.
};

}  // namespace hubfront::gviwo
