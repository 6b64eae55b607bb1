// Turns the archive of a search into the front that the caller gets.
#pragma once

#include "hubfront/solve.hpp"
#include "search/search.hpp"

namespace hubfront {

/// Fills in the solutions, the recommended one, and the run's counts. `front.run.max_designs` limits the
/// solutions, 0 apart; as far as it allows, they cover the points in `promised`.
void fill_front(const Search& search, const std::vector<Point>& promised, Front& front);

}  // namespace hubfront
