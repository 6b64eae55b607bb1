// The evaluations that GVIWO takes when the user sets no limit.
#pragma once

#include "engine/tables/search_problem.hpp"

namespace hubfront::gviwo {

/// The search gets `factor` times its usual share. The final descent, if there is one, comes on top.
std::uint64_t default_evaluations(const SearchProblem& problem, double factor = 1, bool descends = true);

}  // namespace hubfront::gviwo
