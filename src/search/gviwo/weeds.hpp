// Fuzzy invasive weeds: how many seeds each weed sows, how far they spread, and who survives.
#pragma once

#include <vector>

#include "search/gviwo/compass.hpp"
#include "search/gviwo/settings.hpp"

namespace hubfront::gviwo {

struct Weed : Scored {
  Direction direction{};
  int shake = 0;   ///< The VNS neighbourhood that it is shaken in next.
  Score record{};  ///< The best in its niche since that was planted.
  int idle = 0;    ///< Generations since that record.
};

/// In [0, 1]: half from a weed's non-dominated rank, and half from the mean membership of its objectives
/// between the colony's worst and best.
std::vector<double> fuzzy_fitness(const std::vector<Weed>& colony, const Goals& goals);

/// From seeds_min for the least fit weed to seeds_max for the fittest.
std::vector<int> seed_counts(const std::vector<double>& fitness, const Settings& settings);

/// The spread sigma in a generation.
double spread(const Settings& settings, int generation);

/// Keeps the best `survivors` by rank, then crowding.
void exclude_by_rank(std::vector<Weed>& colony, std::size_t survivors, const Goals& goals);

}  // namespace hubfront::gviwo
