// The coastlines and borders of the world, from geography.txt.
#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "report/projection.hpp"

namespace hubfront {

/// Longitudes and latitudes, in degrees.
using Polyline = std::vector<std::array<double, 2>>;

/// `kind` is "coast" or "border".
std::vector<Polyline> polylines(std::string_view kind);

struct Geography {
  std::vector<Layout> coasts;  ///< Rings. Land is inside an odd number of them.
  std::vector<Layout> borders;
};

Geography projected_geography(const Projection& projection);

}  // namespace hubfront
