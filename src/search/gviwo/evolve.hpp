// The main loop of GVIWO.
#pragma once

#include "search/gviwo/settings.hpp"

namespace hubfront::gviwo {

/// Evolves the founders until the search stops or the generations run out. Then it descends, if the budget
/// is large enough and time is left.
void evolve(Search& search, const Settings& settings, const std::vector<Scored>& start);

}  // namespace hubfront::gviwo
