// Synthetic instances after Table 3 of the paper, the same on every platform. docs/study.md gives the recipe.
#pragma once

#include <cstdint>

#include "hubfront/instance.hpp"

namespace hubfront {

struct Recipe {
  int nodes = 10;
  int hubs = 3;
  int column = 1;  ///< Of Table 3: 1 or 2.
  std::uint64_t seed = 1;
  bool fuzzy = true;
};

/// Throws InputError for a size or column out of range.
Instance generate(const Recipe& recipe);

}  // namespace hubfront
