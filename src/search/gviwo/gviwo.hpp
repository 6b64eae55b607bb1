// GVIWO: fuzzy invasive weeds, variable neighbourhood search and a game between the objectives.
#pragma once

#include "search/algorithm.hpp"

namespace hubfront {

Algorithm gviwo_algorithm();

}  // namespace hubfront
