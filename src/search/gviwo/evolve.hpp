// The main loop of the default search.
#pragma once

#include "search/gviwo/settings.hpp"

namespace hubfront::gviwo {

/// Evolves the start designs, in one or more phases, until the search stops or the generations run out. The
/// final descent follows, if the budget is large enough and time is left.
void evolve(Search& search, const Settings& settings, const std::vector<Scored>& start);

}  // namespace hubfront::gviwo
