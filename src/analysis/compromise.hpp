// The design of a front that is recommended as the best compromise between the objectives.
#pragma once

#include <vector>

#include "search/point.hpp"

namespace hubfront {

/// The index of the compromise among some points, of which there is at least one.
///
/// The merit of an outcome is its social benefit over the product of its cost and its time. A share on time
/// multiplies it, as the benefit does. That is Nash's product with no reference point, so one per cent counts
/// the same in each objective. Designs that lie far apart have almost the greatest merit, and chance decides
/// which of them a search ranks first. So the compromise is the design at the centre of those, and not the
/// first. An objective that does not vary is left out.
int compromise_of(const std::vector<Point>& points);

}  // namespace hubfront
