// Costs and times that follow from the distances between coordinates.
#pragma once

#include <optional>

#include "hubfront/instance.hpp"
#include "io/input.hpp"

namespace hubfront {

/// A distance is in km between latitudes and longitudes, and otherwise in the units of x and y.
struct DistanceRates {
  std::optional<double> cost_rate;        ///< The cost of moving one unit of flow over one of distance.
  std::optional<double> vehicle_km_cost;  ///< The cost of driving a vehicle that far, whatever its load.
  std::optional<double> speed;
  std::optional<double> detour;  ///< How many times as long as the straight line a road is.

  [[nodiscard]] bool any() const { return cost_rate || vehicle_km_cost || speed || detour; }
};

/// Fills in the unit costs if they are missing, the link costs if there is a rate for them, and the travel
/// times if there is a speed or the unit costs were missing too. It says what it derived. Throws InputError.
void derive_from_distance(const DistanceRates& rates, const TextOptions& text, Instance& instance);

}  // namespace hubfront
