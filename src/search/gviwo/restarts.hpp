// Runs a long first walk on each new weed: the start designs, and the weeds that restart.
//
// That walk is several times as long as that of a seed, so it goes in a batch of its own and does not hold up
// the short ones. The restarts race each other: only the best of them go on to sow seeds, and the ways of
// restarting that have led to those are chosen more often.
#pragma once

#include "search/gviwo/colony.hpp"

namespace hubfront::gviwo {

class Restarts final : public Part {
 public:
  Restarts(State& shared, std::uint32_t index, Colony& colony) : Part(shared, index), colony_(colony) {}

  /// It has no share of its own, as its moves count towards that of the weeds.
  [[nodiscard]] double work_weight() const override { return 0; }
  [[nodiscard]] bool has_work() const;
  /// Runs the first walks of the start designs and waits for them, since the other parts have nothing to work
  /// on before. Returns the moves that are to count towards the share of the weeds.
  double settle_start_designs();

 private:
  void propose(double share) override;
  void judge() override;
  /// Chooses the way of a restart, and returns the sowing that comes before a weed's first walk.
  Sowing plan_sowing(Weed& weed);

  Colony& colony_;
  std::vector<std::size_t> parents_;  ///< The weed of each walk of the batch.
  Odds<Restart> ways_{tuning::kRestartWeights};
  /// The regret, in ranges, above which a restart is hopeless. It follows a quantile of the recent ones.
  double most_regret_ = tuning::kFirstMostRegret;
};

}  // namespace hubfront::gviwo
