// The paper's colony: all weeds and seeds compete with each other, by non-dominated rank and then crowding.
#pragma once

#include "search/gviwo/colony.hpp"

namespace hubfront::gviwo {

class RankedColony final : public Colony {
 public:
  using Colony::Colony;

  /// As in textbook VNS, an improvement leads back to the first neighbourhood.
  [[nodiscard]] int next_shake_level(int level, bool improved) const override {
    return improved ? 0 : level + 1;
  }
  void exclude(const std::vector<Offspring>& seeds, const Generation& generation) override;
};

}  // namespace hubfront::gviwo
