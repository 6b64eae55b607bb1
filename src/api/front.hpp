// Turns the archive of a search into the front that the caller gets.
#pragma once

#include "hubfront/solve.hpp"
#include "search/search.hpp"

namespace hubfront {

/// What a front must still answer once it is thinned.
struct Promises {
  std::vector<Point> covered;        ///< It has a design that is no worse than each of these.
  std::optional<Solution> baseline;  ///< It has the best improvement on this.
  std::optional<Point> recommended;  ///< If it is set, the design with this point is the recommended one.
  /// If the search counts one-off costs, this scores designs without them.
  std::function<std::vector<Solution>(const std::vector<Design>&)> without_one_off_costs;
};

/// The design of an archive that is recommended. The archive must not be empty.
Scored recommended_in(const Search& search);

/// Fills in the solutions, the recommended one, and the run's counts. `front.run.max_designs` limits the
/// solutions, 0 apart. As far as it allows, they keep the promises, and have the cheapest and the fastest
/// design of each number of hubs.
void fill_front(const Search& search, const Promises& promises, Front& front);

}  // namespace hubfront
