// The first tours of a large design, by the savings method of Clarke and Wright (1964) among near neighbours.
#pragma once

#include <span>

#include "engine/tables/problem.hpp"

namespace hubfront {

/// Appends routes from a hub that serve these stops. Each tour keeps the rules of a route, and no leg of it
/// takes longer than `longest_leg`.
void append_saving_routes(const Problem& problem, int hub, std::span<const int> stops, double longest_leg,
                          Genes& genes);

}  // namespace hubfront
