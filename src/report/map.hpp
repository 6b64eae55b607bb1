// The ground on which a network is drawn, for nodes that have coordinates.
//
// It is projected and clipped here, and not by d3-geo in the page, because `export --svg` needs it without a
// browser. For iran-37 the page then carries 20 KB of coasts and borders, against 198 KB for the world and 36
// KB for d3-geo.
#pragma once

#include <optional>
#include <string>

#include "hubfront/instance.hpp"
#include "report/layout.hpp"

namespace hubfront {

/// The paths of a map have whole numbers, with this many steps to the side of the unit square.
inline constexpr int kMapSteps = 10000;

struct Map {
  Layout spots;  ///< In the unit square.
  Spot extent;   ///< The width and height that they take of it.
  double side;   ///< The distance that its side stands for: in km on the globe, and otherwise in units of x
                 ///< and y.
  bool on_globe;
  // As SVG path data, and empty unless it is on the globe. They reach one side from the middle of the extent.
  std::string land{};  ///< To be filled by the even-odd rule.
  std::string borders{};
};

/// Latitudes and longitudes in a projection round their centre, or x and y to scale. Nothing unless every
/// node has the one or the other.
std::optional<Map> map_of(const Instance& instance);

}  // namespace hubfront
