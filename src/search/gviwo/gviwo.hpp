// The default search. It has the three parts of the paper's GVIWO, and gives each one job: invasive weeds
// choose the hubs, variable neighbourhood search improves the tours, and a game between the objectives fills
// the gaps in the front. evolve.cpp has the main loop.
#pragma once

#include "search/algorithm.hpp"

namespace hubfront {

Algorithm default_search();

}  // namespace hubfront
