// Where to draw the nodes of a network.
#pragma once

#include <vector>

#include "hubfront/design.hpp"

namespace hubfront {

/// With y downwards.
struct Spot {
  double x;
  double y;
};
using Layout = std::vector<Spot>;

/// The move and the scaling that put some spots into the unit square, against its top and left sides.
struct Frame {
  /// Spots that span less than `least_side` stand in the middle of a square of that side.
  Frame(const Layout& spots, double least_side);

  [[nodiscard]] Spot operator()(const Spot& spot) const {
    return {(spot.x - corner.x) / side, (spot.y - corner.y) / side};
  }
  [[nodiscard]] Layout operator()(Layout spots) const;

  Spot corner{};
  double side;
  Spot extent{};  ///< The width and height that the spots take of the unit square.
};

/// In the unit square: the hubs on an inner ring, each facing its nodes on an outer ring in the order of its
/// routes.
Layout ring_layout(const Design& design, std::size_t nodes);

}  // namespace hubfront
