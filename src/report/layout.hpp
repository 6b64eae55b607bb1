// Where to draw the nodes of a network.
#pragma once

#include <optional>
#include <vector>

#include "hubfront/design.hpp"
#include "hubfront/instance.hpp"

namespace hubfront {

/// Within the unit square, with y downwards.
struct Spot {
  double x;
  double y;
};
using Layout = std::vector<Spot>;

/// Latitudes and longitudes in Lambert's azimuthal equal-area projection round their centre, or x and y to
/// scale. Nothing unless every node has the one or the other.
std::optional<Layout> map_layout(const Instance& instance);

/// The hubs on an inner ring, each facing its nodes on an outer ring in the order of its routes.
Layout ring_layout(const Design& design, std::size_t nodes);

}  // namespace hubfront
