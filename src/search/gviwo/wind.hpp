// Lets the weeds take root that have not yet: the founders, and those that the wind has carried off.
//
// Such a seed descends to good hubs, and settles for several times as long as any other. In a batch of their
// own, these walks do not hold up the short ones.
#pragma once

#include "search/gviwo/colony.hpp"

namespace hubfront::gviwo {

class Wind final : public Sower {
 public:
  using Sower::Sower;

  [[nodiscard]] bool has_work() const;

 private:
  void propose(double share) override;
  void take_root(const Weed& weed);
};

}  // namespace hubfront::gviwo
