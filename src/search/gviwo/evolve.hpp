// The main loop of GVIWO.
#pragma once

#include "search/gviwo/colony.hpp"
#include "search/gviwo/pipeline.hpp"

namespace hubfront::gviwo {

/// Evolves one part of the colony until the search stops or the generations run out.
Turns evolve(Colony& colony, Generation& generation, Normalisation& normalisation);

}  // namespace hubfront::gviwo
