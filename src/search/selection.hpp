// Which designs of a front to show, and which to recommend.
#pragma once

#include <vector>

#include "search/point.hpp"

namespace hubfront {

/// The Nash bargaining point: the greatest product of gains over the front's worst value in each objective
/// that varies. Among equals, the greatest sum of gains, and then the first.
int bargaining_point(const std::vector<Point>& front);

/// Up to `count` indices in ascending order: `first`, each objective's best and then its worst, then those in
/// `wanted`, and after those whichever point is farthest from all that were taken.
std::vector<int> spread_out(const std::vector<Point>& front, std::size_t count, int first,
                            const std::vector<int>& wanted = {});

}  // namespace hubfront
