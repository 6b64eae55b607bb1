// Warnings about an instance that is legal but surely not what was meant.
#pragma once

#include <string>
#include <vector>

#include "search/hub_rules.hpp"
#include "search/point.hpp"

namespace hubfront {

/// Speaks only of the objectives that count.
std::vector<std::string> advice(const Instance& instance, const Problem& problem, const HubRules& rules,
                                const Goals& goals);

}  // namespace hubfront
