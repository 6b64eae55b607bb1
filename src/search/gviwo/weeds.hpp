// The invasive weeds, which choose the hubs.
//
// Each weed has a weight vector of its own, as in MOEA/D (Zhang and Li 2007). It sows seeds that have other
// hubs, and a fitter weed sows more of them. A seed replaces its weed if it is better. A weed whose seeds
// keep failing is excluded, and a design of the archive replaces it. By chance, or if that design has sown
// many seeds already, it is restarted.
//
// The estimates of exchanges are good on some instances and misleading on others. So there are several ways
// of dispersal, and those that have succeeded are chosen more often.
#pragma once

#include "search/gviwo/colony.hpp"

namespace hubfront::gviwo {

class Weeds final : public Part {
 public:
  Weeds(State& shared, std::uint32_t index, Colony& colony) : Part(shared, index), colony_(colony) {}

  [[nodiscard]] double work_weight() const override;

 private:
  void propose(double share) override;
  void judge() override;

  [[nodiscard]] double restart_chance() const;
  /// Competitive exclusion: gives the place of a weed that has failed too often to a design of the archive.
  void exclude(Weed& weed);
  /// The fitness is 1 for a weed that is as good as the archive's best design, and falls towards 0 for a
  /// worse one.
  [[nodiscard]] double fuzzy_fitness(const Weed& weed) const;
  void plan_dispersal(Dispersal way, Sowing& sowing);
  void sow(std::size_t weed, double moves);

  /// What a walk of the batch has started from.
  struct Sown {
    std::size_t weed;
    std::optional<Dispersal> way;  ///< It has none if the seed has only other sizes.
  };

  Colony& colony_;
  std::vector<Sown> seeds_;
  Odds<Dispersal> ways_{state.goals.count() == 1 ? tuning::kDispersalWeights
                                                 : tuning::kFrontDispersalWeights};
  std::size_t next_ = 0;  ///< The weed whose turn it is to sow.
  TrialCounts sown_;      ///< The seeds that have been sown from each set of hubs.
};

}  // namespace hubfront::gviwo
