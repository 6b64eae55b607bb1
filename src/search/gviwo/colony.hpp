// The weeds of one part of the colony, and the rule by which they compete with their seeds.
#pragma once

#include <vector>

#include "search/gviwo/weeds.hpp"

namespace hubfront::gviwo {

class Colony {
 public:
  /// Each founder gets a random weight vector. At most `survivors` weeds are left after each generation.
  Colony(std::vector<Scored> founders, std::size_t survivors, const Generation& generation);
  Colony(const Colony&) = delete;
  Colony& operator=(const Colony&) = delete;
  virtual ~Colony() = default;

  /// The indices of all weeds, first those that VNS should improve first.
  [[nodiscard]] virtual std::vector<std::size_t> order_for_vns(const std::vector<double>& fitness) const;
  /// The level of a weed's next shake, after one at this level has or has not improved it.
  [[nodiscard]] virtual int next_shake_level(int level, bool improved) const = 0;
  /// Competitive exclusion: decides which weeds and seeds make up the next generation.
  virtual void exclude(const std::vector<Offspring>& seeds, const Generation& generation) = 0;

  std::vector<Weed> weeds;

 protected:
  [[nodiscard]] std::size_t survivors() const { return survivors_; }

 private:
  std::size_t survivors_;
};

}  // namespace hubfront::gviwo
