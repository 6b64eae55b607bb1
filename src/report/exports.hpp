// A front or one of its designs, in the formats of other programs.
#pragma once

#include <string>

#include "analysis/explain.hpp"

namespace hubfront {

/// A row for each design.
std::string front_csv(const Instance& instance, const Problem& problem,
                      const std::vector<Solution>& solutions, std::size_t recommended);

/// A row for each node.
std::string allocation_csv(const Instance& instance, const Design& design);

/// Throws InputError unless every node has a latitude and a longitude.
std::string network_geojson(const Instance& instance, const Problem& problem, const Design& design);

std::string network_svg(const Instance& instance, const Solution& solution);

}  // namespace hubfront
