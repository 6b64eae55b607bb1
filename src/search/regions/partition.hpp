// Parts the routes of a design into regions that lie together.
#pragma once

#include <vector>

#include "search/random.hpp"
#include "search/regions/design_routes.hpp"

namespace hubfront {

/// The indices of some routes of a design, in ascending order.
using RegionRoutes = std::vector<int>;

/// The most regions that are worth making of a design. With more, each would have too few routes.
int most_regions(const DesignRoutes& design);

/// Regions of about equally many stops. Their borders are random, so that no two routes are always apart.
/// There are `wanted` regions or more, as far as the design has the routes for them.
std::vector<RegionRoutes> draw_regions(const Problem& problem, const DesignRoutes& design, int wanted,
                                       Random& random);

}  // namespace hubfront
