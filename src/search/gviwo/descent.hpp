// The descent that ends a search: the designs of least cost and of least time are improved, each in its own
// objective, until no single move improves them.
#pragma once

#include "search/search.hpp"

namespace hubfront::gviwo {

/// The evaluations that are set aside for a descent. It seldom needs half of them.
std::uint64_t descent_budget(const SearchProblem& problem);

/// A sweep of all moves that start at `count` nodes from `first` on, which lowers cost or time.
Walk sweep_of(const SearchProblem& problem, int objective, const Score& parent, int first, int count);

void descend(Search& search);

}  // namespace hubfront::gviwo
