// Fuzzy invasive weeds: how fit each weed is, how many seeds it sows, and how far they spread.
#pragma once

#include <vector>

#include "search/gviwo/generation.hpp"
#include "search/sorting.hpp"

namespace hubfront::gviwo {

struct Weed : Scored {
  WeightVector weights{};  ///< By which its walks and its seeds are steered.
  int shake_level = 0;     ///< The VNS neighbourhood in which it is shaken next.
};

/// A piece of work that stems from one weed.
struct Offspring {
  std::size_t weed;
  Ticket ticket;
};

/// The non-dominated rank and the crowding distance of each weed.
std::vector<Standing> standings_of(const std::vector<Weed>& weeds, const Goals& goals);

/// In [0, 1]: half from a weed's non-dominated rank, and half from the mean membership of its objectives
/// between the colony's worst and best.
std::vector<double> fuzzy_fitness(const std::vector<Weed>& weeds, const Goals& goals);

/// From seeds_min for the least fit weed to seeds_max for the fittest.
std::vector<int> seed_counts(const std::vector<double>& fitness, const Settings& settings);

/// The spread sigma in a generation.
double spread(const Settings& settings, int generation);

/// Spatial dispersal: makes the seeds of all weeds, and adds them to the generation's work.
std::vector<Offspring> disperse_seeds(const std::vector<Weed>& weeds, const std::vector<double>& fitness,
                                      Generation& generation);

}  // namespace hubfront::gviwo
