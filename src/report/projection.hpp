// Lambert's azimuthal equal-area projection.
#pragma once

#include <array>
#include <vector>

#include "hubfront/instance.hpp"
#include "report/layout.hpp"

namespace hubfront {

/// A point of the globe, as a vector from its centre. Its length does not matter.
using Direction = std::array<double, 3>;

Direction direction_of(double lon, double lat);

class Projection {
 public:
  /// Round the centre of these nodes, which all have a latitude and a longitude.
  explicit Projection(const std::vector<Node>& nodes);

  /// In radii of the Earth from the centre, with north up and y downwards. The far side is the circle of
  /// radius 2.
  [[nodiscard]] Spot operator()(const Direction& point) const;

 private:
  Direction centre_{};
  Direction east_{};
  Direction north_{};
};

}  // namespace hubfront
