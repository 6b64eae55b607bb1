// Searches numbers of hubs one by one. A front across a range has few designs of any one number, and none
// that a design of another number beats, so the best of each number cannot be read off it.
#pragma once

#include "api/observer.hpp"
#include "evaluator/gpu.hpp"

namespace hubfront {

/// About how many times the work of a search follows it in searches of single numbers. It is 0 if none
/// follow. They take a range of hubs, and either `each_count` or the default search with a budget that the
/// user has not limited.
double hub_count_work(const SolveOptions& options, const AllowedHubs& allowed, const Goals& goals);

/// Searches every number under `each_count`, and otherwise those that could win: the numbers of the
/// recommended, the fastest and the cheapest design, and the two beside the last. `search` gets their designs
/// and counts their work. Returns the cheapest and the fastest design of each number that has a feasible one.
/// An interrupt ends this early. Throws BackendError.
std::vector<Design> search_hub_counts(const Instance& instance, const SolveOptions& options, const Gpu& gpu,
                                      Search& search, Observer& observer);

}  // namespace hubfront
