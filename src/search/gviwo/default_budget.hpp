// The evaluations that the default search takes when the user sets no limit.
#pragma once

#include "engine/tables/search_problem.hpp"

namespace hubfront::gviwo {

/// The budget is `factor` times the usual number of moves, and the final descent on top of that.
std::uint64_t default_evaluations(const SearchProblem& problem, double factor = 1);

}  // namespace hubfront::gviwo
