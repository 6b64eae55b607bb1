// Searches numbers of hubs one by one. A front across a range has few designs of any one number, and none
// that a design of another number beats, so the best of each number cannot be read off it.
#pragma once

#include "api/follow_up.hpp"

namespace hubfront {

/// Searches every number under `each_count`, and otherwise those that could win: the numbers of the
/// recommended, the fastest and the cheapest design, and the two beside the last. Returns the cheapest and
/// the fastest design of each number that has a feasible one. An interrupt ends this early. Throws
/// BackendError.
std::vector<Design> search_hub_counts(const Instance& instance, const FollowUps& follow_ups);

}  // namespace hubfront
