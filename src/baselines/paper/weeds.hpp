// Fuzzy invasive weeds: how fit each weed is, how many seeds it sows, and how far they spread.
#pragma once

#include <vector>

#include "baselines/paper/generation.hpp"

namespace hubfront::paper {

struct Weed : Scored {
  WeightVector weights{};  ///< The weights that steer its walks and its seeds.
  int shake_level = 0;     ///< The VNS neighbourhood in which it is shaken next.
};

/// A piece of work that stems from one weed.
struct Offspring {
  std::size_t weed;
  Ticket ticket;
};

/// Gives each start design a random weight vector.
std::vector<Weed> first_colony(std::vector<Scored> start, const Generation& generation);

/// In [0, 1]: half from a weed's non-dominated rank, and half from the mean membership of its objectives
/// between the colony's worst and best.
std::vector<double> fuzzy_fitness(const std::vector<Weed>& weeds, const Goals& goals);

/// Spatial dispersal: makes the seeds of all weeds, and adds them to the generation's work.
std::vector<Offspring> disperse_seeds(const std::vector<Weed>& weeds, const std::vector<double>& fitness,
                                      Generation& generation);

/// Competitive exclusion: all weeds and seeds compete, by non-dominated rank and then by crowding.
void exclude(std::vector<Weed>& weeds, const std::vector<Offspring>& seeds, const Generation& generation);

}  // namespace hubfront::paper
