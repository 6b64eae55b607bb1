// The vehicles that a design uses, how far they drive, and what they emit.
#pragma once

#include <optional>
#include <vector>

#include "analysis/explain.hpp"

namespace hubfront {

struct Mileage {
  /// The number of each type of the fleet, on tours and on the direct links that vehicles serve.
  std::vector<double> vehicles;
  std::vector<double> trucks;      ///< The same for the types that run between hubs.
  std::optional<double> distance;  ///< It is empty if the instance has no distances.
  /// In kg of CO2. It is empty without distances, or if a type that the design uses does not give its
  /// emission.
  std::optional<double> emission;
};

Mileage mileage_of(const Instance& instance, const Problem& problem, const Design& design,
                   const Explanation& explanation);

}  // namespace hubfront
