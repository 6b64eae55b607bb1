// The nearest neighbours of the places of a large problem, from a k-d tree over their coordinates.
#pragma once

#include <span>
#include <vector>

#include "engine/tables/problem.hpp"

namespace hubfront {

/// For each of some nodes, the indices in `nodes` of the `count` others that are nearest, the nearest first.
/// The lists follow each other. There must be more than `count` nodes.
std::vector<int> nearest_among(const Problem& problem, std::span<const int> nodes, int count);

}  // namespace hubfront
