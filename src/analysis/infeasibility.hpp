// Simple bounds that show, before any search, that no design can be feasible.
#pragma once

#include <optional>
#include <string>

#include "search/allowed_hubs.hpp"

namespace hubfront {

/// Why no design can keep to the limits, if a bound shows it. Nothing does not mean that a design exists.
std::optional<std::string> proven_infeasible(const Instance& instance, const Problem& problem,
                                             const AllowedHubs& allowed);

}  // namespace hubfront
