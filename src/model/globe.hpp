// The Earth, as a sphere.
#pragma once

#include <algorithm>
#include <numbers>

#include "hubfront/instance.hpp"

namespace hubfront {

inline constexpr double kEarthRadiusKm = 6371.0088;
inline constexpr double kDegree = std::numbers::pi / 180;

/// Whether every node has a latitude and a longitude.
inline bool all_on_globe(const Instance& instance) {
  return std::all_of(instance.nodes.begin(), instance.nodes.end(), [](const Node& node) { return node.lat; });
}

}  // namespace hubfront
