// The complete Pareto front of a small instance, by enumeration with dominance and bounds.
#pragma once

#include "search/algorithm.hpp"

namespace hubfront {

Algorithm exact_algorithm();

/// Whether the exact method is expected to take well under a second.
bool is_quick_to_enumerate(const Problem& problem, const AllowedHubs& allowed);

}  // namespace hubfront
