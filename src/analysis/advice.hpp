// Warnings about an instance that is legal but surely not what was meant.
#pragma once

#include <string>
#include <vector>

#include "search/allowed_hubs.hpp"
#include "search/point.hpp"

namespace hubfront {

/// Speaks only of the objectives that count.
std::vector<std::string> advice(const Instance& instance, const Problem& problem, const AllowedHubs& allowed,
                                const Goals& goals);

}  // namespace hubfront
