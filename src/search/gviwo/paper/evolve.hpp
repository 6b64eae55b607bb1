// GVIWO as the paper has it, which `--preset paper` runs: one colony that is ranked as a whole, seeds that
// are judged as they fall, and short walks that accept only gains.
#pragma once

#include "search/gviwo/settings.hpp"

namespace hubfront::gviwo::paper {

/// Evolves the founders until the search stops or the generations run out.
void evolve(Search& search, const Settings& settings, std::vector<Scored> founders);

}  // namespace hubfront::gviwo::paper
