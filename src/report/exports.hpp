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

/// A node's own name, or "node 3" if it has none. Unlike node_label(), it is left for the format to escape.
std::string place_name(const Instance& instance, int node);

}  // namespace hubfront
