// The short walks of the default search, for the designs of another algorithm.
#pragma once

#include <span>

#include "search/random.hpp"
#include "search/search.hpp"

namespace hubfront::gviwo {

/// Walks from each row of genes for about so many moves, and keeps its hubs. `weights` has for each row what
/// a unit of cost and of time weighs. Each row that is returned has less violation than its parent, or as
/// much and no greater weighted sum.
Genes improve(Search& search, Genes genes, std::span<const Point> weights, double moves, Random& random);

}  // namespace hubfront::gviwo
