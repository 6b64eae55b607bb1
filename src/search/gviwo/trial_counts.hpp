// Counts how often the search has worked on each of many things, in a table of fixed size.
#pragma once

#include <span>
#include <vector>

#include "engine/sowing/sowing.hpp"
#include "engine/tables/view.hpp"

namespace hubfront::gviwo {

/// Different keys may share a counter. All counts are halved when a quarter of the counters are in use, so
/// the table never fills up.
class TrialCounts {
 public:
  [[nodiscard]] int count(std::uint32_t key) const { return counts_[key % kTrialCounters]; }
  [[nodiscard]] const std::vector<std::uint8_t>& counts() const { return counts_; }

  void add(std::uint32_t key) {
    std::uint8_t& own = counts_[key % kTrialCounters];
    in_use_ += own == 0 ? 1 : 0;
    own += own < UINT8_MAX ? 1 : 0;
    if (in_use_ < kTrialCounters / 4) return;
    in_use_ = 0;
    for (std::uint8_t& count : counts_) in_use_ += (count /= 2) > 0 ? 1 : 0;
  }

 private:
  std::vector<std::uint8_t> counts_ = std::vector<std::uint8_t>(kTrialCounters);
  std::uint32_t in_use_ = 0;
};

/// The key of a design's set of hubs, as a sowing works it out.
inline std::uint32_t key_of_hubs(std::span<const Gene> genes) {
  std::uint32_t key = 0;
  for (const Gene gene : genes) {
    if (is_hub(gene)) key += hub_key(node_of(gene));
  }
  return key;
}

}  // namespace hubfront::gviwo
