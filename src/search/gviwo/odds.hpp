// Chooses among some ways of doing a thing, and learns which of them succeed on this instance.
#pragma once

#include <algorithm>
#include <array>
#include <numeric>

#include "search/gviwo/tuning.hpp"
#include "search/random.hpp"

namespace hubfront::gviwo {

/// `Way` is an enum whose last value is `count`. The chance of each way is in proportion to its weight times
/// its recent rate of success. Every rate has a floor, so a way that has failed is still tried now and then.
template <class Way>
class Odds {
 public:
  static constexpr auto kWays = static_cast<std::size_t>(Way::count);

  explicit Odds(const std::array<double, kWays>& weights) : weights_(weights) {}

  [[nodiscard]] Way draw(Random& random) const {
    const double floor = tuning::kLeastOdds * std::accumulate(successes_.begin(), successes_.end(), 1.0) /
                         std::accumulate(trials_.begin(), trials_.end(), 1.0);
    std::array<double, kWays> ends{};
    double sum = 0;
    for (std::size_t way = 0; way < kWays; ++way)
      ends[way] = sum += weights_[way] * (floor + successes_[way] / (trials_[way] + 1));
    const double ticket = sum * random.uniform();
    return static_cast<Way>(std::ranges::lower_bound(ends, ticket) - ends.begin());
  }

  void record(Way way, bool success) {
    for (std::size_t other = 0; other < kWays; ++other) {
      trials_[other] *= tuning::kOddsMemory;
      successes_[other] *= tuning::kOddsMemory;
    }
    trials_[static_cast<std::size_t>(way)] += 1;
    successes_[static_cast<std::size_t>(way)] += success ? 1 : 0;
  }

 private:
  std::array<double, kWays> weights_;
  std::array<double, kWays> trials_{};
  std::array<double, kWays> successes_{};
};

}  // namespace hubfront::gviwo
