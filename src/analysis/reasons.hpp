// Says in words which limits a design breaks, where, and by how much.
#pragma once

#include <string>
#include <vector>

#include "engine/tables/problem.hpp"
#include "hubfront/design.hpp"

namespace hubfront {

/// One sentence for each limit that the design breaks: those of hubs first, and missing arcs last. `time` is
/// its longest trip.
std::vector<std::string> broken_limits(const Instance& instance, const Problem& problem, const Design& design,
                                       double time);

/// What a hub does with the flow that its capacity counts, such as "collects".
const char* capacity_verb(CapacityCounts counts);

}  // namespace hubfront
