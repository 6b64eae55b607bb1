// Says in words which missing arcs a design uses, and which places no design can reach.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/tables/problem.hpp"
#include "hubfront/design.hpp"
#include "hubfront/instance.hpp"
#include "search/allowed_hubs.hpp"

namespace hubfront {

/// A sentence for each missing arc that the design needs. If there is any, the design has no values.
std::vector<std::string> missing_arcs_used(const Instance& instance, const Problem& problem,
                                           const Design& design);

/// Why the missing arcs leave no feasible design, if that follows from which places are joined at all.
std::optional<std::string> cut_off_places(const Instance& instance, const Problem& problem,
                                          const AllowedHubs& allowed);

}  // namespace hubfront
