// Runs a long first walk on each new weed: the start designs, and the weeds that restart with random hubs.
//
// Before that walk, the weed makes the exchanges of best estimate until none gains. The walk is several times
// as long as that of a seed, so it goes in a batch of its own and does not hold up the short ones.
#pragma once

#include "search/gviwo/colony.hpp"

namespace hubfront::gviwo {

class Restarts final : public SeedPart {
 public:
  using SeedPart::SeedPart;

  /// It has no share of its own, as its moves count towards that of the weeds.
  [[nodiscard]] double work_weight() const override { return 0; }
  [[nodiscard]] bool has_work() const;
  /// Runs the first walks of the start designs and waits for them, since the other parts have nothing to work
  /// on before. Returns the moves that are to count towards the share of the weeds.
  double settle_start_designs();

 private:
  void propose(double share) override;
  void restart(const Weed& weed);
};

}  // namespace hubfront::gviwo
