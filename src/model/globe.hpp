// The Earth, as a sphere.
#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

#include "hubfront/instance.hpp"
#include "model/metric.hpp"

namespace hubfront {

inline constexpr double kDegree = std::numbers::pi / 180;

inline Position on_sphere(double lat, double lon) {
  const double ring = std::cos(lat * kDegree);
  return {ring * std::cos(lon * kDegree), ring * std::sin(lon * kDegree), std::sin(lat * kDegree)};
}

inline double great_circle_km(double lat_a, double lon_a, double lat_b, double lon_b) {
  return great_circle_km(straight_line(on_sphere(lat_a, lon_a), on_sphere(lat_b, lon_b)));
}

/// By its latitude and longitude, or else by its x and y.
inline Position position_of(const Node& node, bool on_globe) {
  return on_globe ? on_sphere(node.lat.value_or(0), node.lon.value_or(0))
                  : Position{node.x.value_or(0), node.y.value_or(0), 0};
}

/// In km on the globe, or else the straight line between x and y.
inline double distance_between(const Node& a, const Node& b, bool on_globe) {
  const double line = straight_line(position_of(a, on_globe), position_of(b, on_globe));
  return on_globe ? great_circle_km(line) : line;
}

/// Whether every node has a latitude and a longitude.
inline bool all_on_globe(const Instance& instance) {
  return std::all_of(instance.nodes.begin(), instance.nodes.end(), [](const Node& node) { return node.lat; });
}

}  // namespace hubfront
