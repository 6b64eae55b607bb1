// One part of the colony. While the evaluator scores its generation, the host works on another part.
#pragma once

#include <vector>

#include "search/gviwo/game.hpp"
#include "search/gviwo/weeds.hpp"

namespace hubfront::gviwo {

class Colony {
 public:
  /// `part` tells its random streams from those of the other parts.
  Colony(Search& search, const Settings& settings, Compass& compass, int part, std::vector<Scored> founders,
         std::size_t survivors);

  /// Sows the seeds, shakes the elite and takes a turn in each game, and submits all that.
  void sow();
  /// Collects the results, and lets the seeds compete with the weeds.
  void harvest();
  [[nodiscard]] int generation() const { return generation_; }

 private:
  /// A design on its way through the evaluator.
  struct Trial {
    std::size_t weed;
    std::size_t index;  ///< In its batch.
  };

  enum Stream : std::uint32_t { kFounding, kSeeds, kShakes, kGames, kExclusion, kStreams };
  [[nodiscard]] Random stream(Stream purpose, std::size_t member) const;
  [[nodiscard]] double maturity() const;

  void embolden(WalkPlan& plan, Random& random) const;
  [[nodiscard]] double boldness() const;

  void disperse(std::size_t weed, int seeds);
  void shake(std::size_t weed);
  [[nodiscard]] std::optional<Scored> seed_of(const Trial& trial) const;
  void take_improvements();
  void compete_in_niches();
  void compete_by_rank();
  void plant(Weed& weed, Random& random) const;

  Search& search_;
  const Settings& settings_;
  Compass& compass_;
  int part_;
  std::size_t survivors_;
  WalkPlanner planner_;
  Disperser disperser_;
  std::vector<Weed> weeds_;
  std::vector<Game> games_;
  int generation_ = 0;
  double yield_ = 1;  ///< Designs that lately entered the archive, for each walk.

  DesignBatch designs_;
  MoveBatch walks_;
  std::vector<Trial> seeds_;
  std::vector<Trial> shaken_;
};

}  // namespace hubfront::gviwo
