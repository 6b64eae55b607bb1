// The coastlines and borders of the world, from geography.txt.
#pragma once

#include <vector>

#include "report/projection.hpp"

namespace hubfront {

struct Geography {
  std::vector<Layout> coasts;  ///< Rings. Land is inside an odd number of them.
  std::vector<Layout> borders;
};

Geography projected_geography(const Projection& projection);

}  // namespace hubfront
