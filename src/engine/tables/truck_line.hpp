// Fits the straight line by which estimates price the trucks between hubs.
#pragma once

#include "engine/tables/problem.hpp"

namespace hubfront {

/// Its costs are in the instance's own unit, and its unit of load is a Flow of 1. It is 0 where lanes pay no
/// trucks.
TruckLine<double> fit_truck_line(const Problem& problem);

}  // namespace hubfront
