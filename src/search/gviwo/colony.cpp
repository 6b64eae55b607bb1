#include "search/gviwo/colony.hpp"

#include <numeric>

namespace hubfront::gviwo {

Colony::Colony(std::vector<Scored> founders, std::size_t survivors, const Generation& generation)
    : survivors_(survivors) {
  for (Scored& founder : founders) {
    Random random = generation.random(Generation::kFounding, weeds.size());
    weeds.push_back({std::move(founder), draw_weights(generation.search.goals, random)});
  }
}

std::vector<std::size_t> Colony::order_for_vns(const std::vector<double>& fitness) const {
  std::vector<std::size_t> order(weeds.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](std::size_t a, std::size_t b) { return fitness[a] > fitness[b]; });
  return order;
}

}  // namespace hubfront::gviwo
