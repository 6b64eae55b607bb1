// Finds the objectives that the data cannot express, such as time where there are no travel times.
#pragma once

#include "search/allowed_hubs.hpp"
#include "search/point.hpp"

namespace hubfront {

/// Why an objective is the same in every design, for each that is; null for the others.
std::array<const char*, kObjectives> constant_objectives(const Problem& problem, const AllowedHubs& allowed);

/// The goals without those that are constant. If all of them are, they stay.
Goals varying_goals(const Problem& problem, const AllowedHubs& allowed, const Goals& goals);

/// Whether there are neither travel times nor stop times.
bool takes_no_time(const Problem& problem);

}  // namespace hubfront
