// GVIWO as the paper has it, which the preset `paper` runs: one colony that is ranked as a whole, seeds that
// are scored without a walk, and short walks that accept only gains.
#pragma once

#include "search/algorithm.hpp"

namespace hubfront {

Algorithm paper_scheme();

}  // namespace hubfront
