// The end of a phase on cost alone where tours are long: the best sets of hubs are annealed by rebuilding
// their regions, which finds cheaper tours than walks do.
#pragma once

#include "search/gviwo/state.hpp"

namespace hubfront::gviwo {

/// The share of a phase that goes to rebuilds. It is 0 where they do not pay.
double routing_share(const Search& search, const Settings& settings, const Goals& goals);

/// Races the shortlisted designs, and anneals the winner until this share of the budget is used.
void improve_routes(const State& state, double end);

}  // namespace hubfront::gviwo
