#include "report/projection.hpp"

#include <cmath>
#include <numeric>

#include "model/globe.hpp"

namespace hubfront {

Direction direction_of(double lon, double lat) {
  return {std::cos(lat * kDegree) * std::cos(lon * kDegree),
          std::cos(lat * kDegree) * std::sin(lon * kDegree), std::sin(lat * kDegree)};
}

Projection::Projection(const std::vector<Node>& nodes) {
  // The centre is found in space, so that a network may straddle the antimeridian.
  Direction sum{};
  for (const Node& node : nodes) {
    const Direction own = direction_of(node.lon.value_or(0), node.lat.value_or(0));
    for (int axis = 0; axis < 3; ++axis) sum[axis] += own[axis];
  }
  const double lon = std::atan2(sum[1], sum[0]) / kDegree;
  const double lat = std::atan2(sum[2], std::hypot(sum[0], sum[1])) / kDegree;
  centre_ = direction_of(lon, lat);
  east_ = direction_of(lon + 90, 0);
  north_ = direction_of(lon, lat + 90);
}

Spot Projection::operator()(const Direction& point) const {
  const auto along = [&](const Direction& axis) {
    return std::inner_product(axis.begin(), axis.end(), point.begin(), 0.0);
  };
  const double x = along(east_);
  const double y = along(north_);
  const double radius = 2 * std::sin(std::atan2(std::hypot(x, y), along(centre_)) / 2);
  const double bearing = std::atan2(y, x);
  return {radius * std::cos(bearing), -radius * std::sin(bearing)};
}

}  // namespace hubfront
