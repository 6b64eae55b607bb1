// A design's network for a GIS, after RFC 7946.
#pragma once

#include <string>

#include "engine/tables/problem.hpp"
#include "hubfront/design.hpp"

namespace hubfront {

/// A point for each node in their order, and then a line for each link and tour, with loads and flows. Throws
/// InputError unless every node has a latitude and a longitude.
std::string network_geojson(const Instance& instance, const Problem& problem, const Design& design);

}  // namespace hubfront
