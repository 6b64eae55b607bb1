// The Earth, as a sphere.
#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

#include "hubfront/instance.hpp"

namespace hubfront {

inline constexpr double kEarthRadiusKm = 6371.0088;
inline constexpr double kDegree = std::numbers::pi / 180;

inline double great_circle_km(double lat_a, double lon_a, double lat_b, double lon_b) {
  const auto radians = [](double degrees) { return degrees * std::numbers::pi / 180; };
  const double north = std::sin((radians(lat_b) - radians(lat_a)) / 2);
  const double east = std::sin((radians(lon_b) - radians(lon_a)) / 2);
  const double chord = north * north + std::cos(radians(lat_a)) * std::cos(radians(lat_b)) * east * east;
  return 2 * kEarthRadiusKm * std::asin(std::min(1.0, std::sqrt(chord)));
}

/// In km on the globe, or else the straight line between x and y.
inline double distance_between(const Node& a, const Node& b, bool on_globe) {
  return on_globe
             ? great_circle_km(a.lat.value_or(0), a.lon.value_or(0), b.lat.value_or(0), b.lon.value_or(0))
             : std::hypot(a.x.value_or(0) - b.x.value_or(0), a.y.value_or(0) - b.y.value_or(0));
}

/// Whether every node has a latitude and a longitude.
inline bool all_on_globe(const Instance& instance) {
  return std::all_of(instance.nodes.begin(), instance.nodes.end(), [](const Node& node) { return node.lat; });
}

}  // namespace hubfront
