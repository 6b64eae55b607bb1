// How far the vehicles of a design drive, and what they emit. Neither is part of any objective.
#pragma once

#include <optional>

#include "analysis/explain.hpp"

namespace hubfront {

struct Mileage {
  double distance = 0;
  /// In kg of CO2. It is empty if a type of vehicle that the design uses does not give its emission.
  std::optional<double> emission = 0;
};

/// Over the tours, the direct links that vehicles serve, and the trucks between hubs. It is empty if the
/// instance has no distances.
std::optional<Mileage> mileage_of(const Instance& instance, const Problem& problem, const Design& design,
                                  const Explanation& explanation);

}  // namespace hubfront
