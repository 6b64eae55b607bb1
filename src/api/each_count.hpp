// Searches each number of hubs of a range for itself. One front across the range does not show the best
// design of a number if a design of another number beats it.
#pragma once

#include "evaluator/gpu.hpp"
#include "hubfront/solve.hpp"

namespace hubfront {

/// The cheapest and the fastest design that is found for each number of hubs that has a feasible one. The
/// searches share a budget as large as that of `options`. An interrupt ends them early. The designs are added
/// to the options' initial ones, so that none of them beats the front of the main search. Throws InputError
/// or BackendError.
std::vector<Solution> search_each_count(const Instance& instance, const Problem& problem,
                                        SolveOptions& options, const Gpu& gpu);

}  // namespace hubfront
