// Judges data that is legal but can hardly be meant. Each sentence names the places.
#pragma once

#include <string>
#include <vector>

#include "hubfront/instance.hpp"

namespace hubfront {

/// Links that are free between distant places, and coordinates that are swapped, in the wrong unit or far
/// from all the rest. The instance must be well formed.
std::vector<std::string> implausible_values(const Instance& instance);

/// Values that a few nodes lack while the others have them. The reader of a table of nodes sees its empty
/// cells, and so needs none of this.
std::vector<std::string> likely_blanks(const Instance& instance);

}  // namespace hubfront
