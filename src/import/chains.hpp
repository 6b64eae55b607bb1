// Gives each pair of places that has no route of its own the shortest chain of the legs that are given.
#pragma once

#include <vector>

#include "hubfront/instance.hpp"

namespace hubfront {

/// A cell of kNoArc gets the sum of the legs of its shortest chain, and stays as it is if there is no chain.
/// Fuzzy legs are compared by their modes. Returns the cells that were filled, in ascending order.
std::vector<int> fill_by_chains(Matrix& matrix, int places);

}  // namespace hubfront
