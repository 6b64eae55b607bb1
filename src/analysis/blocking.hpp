// What it takes to keep the blocking of every hub within its limit.
#pragma once

#include <string>

#include "search/allowed_hubs.hpp"

namespace hubfront {

/// A sentence with the number of hubs, or of servers, that the load takes. What it says is enough comes from
/// an assignment of whole nodes to hubs, which looks at no other limit. The sentence is empty if the hubs
/// that the rules allow are enough as they are.
std::string blocking_cure(const Instance& instance, const Problem& problem, const AllowedHubs& allowed);

}  // namespace hubfront
