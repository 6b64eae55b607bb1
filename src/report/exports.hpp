// A front or one of its designs, in the formats of other programs.
#pragma once

#include <string>

#include "analysis/explain.hpp"

namespace hubfront {

/// Throws InputError unless every node has a latitude and a longitude.
std::string network_geojson(const Instance& instance, const Problem& problem, const Design& design);

std::string network_svg(const Instance& instance, const Solution& solution);

}  // namespace hubfront
