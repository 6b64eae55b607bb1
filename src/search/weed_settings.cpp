#include "search/weed_settings.hpp"

#include <algorithm>
#include <cmath>

namespace hubfront {

std::vector<int> seed_counts(const std::vector<double>& fitness, const WeedSettings& settings) {
  const auto [least, most] = std::minmax_element(fitness.begin(), fitness.end());
  const int fewest = settings.fewest_seeds();
  std::vector<int> counts;
  counts.reserve(fitness.size());
  for (const double own : fitness) {
    const double share = *most > *least ? (own - *least) / (*most - *least) : 1;
    counts.push_back(fewest + static_cast<int>(std::lround(share * (settings.seeds_max - fewest))));
  }
  return counts;
}

double spread(const WeedSettings& settings, double passed) {
  double factor = 1;
  for (int i = 0; i < settings.sigma_power; ++i) factor *= std::max(1 - passed, 0.0);
  return settings.sigma_end + (settings.sigma_start - settings.sigma_end) * factor;
}

}  // namespace hubfront
