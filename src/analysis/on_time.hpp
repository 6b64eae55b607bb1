// The share of a design's flow that keeps the deadline.
#pragma once

#include <optional>

#include "engine/tables/problem.hpp"
#include "hubfront/design.hpp"

namespace hubfront {

/// It is the value that a search works with, to the last bit. There is none without a deadline. It takes up
/// to O(n²).
std::optional<double> on_time_share(const Problem& problem, const Design& design);

}  // namespace hubfront
