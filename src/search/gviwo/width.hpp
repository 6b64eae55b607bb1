// How many walks the search keeps under way at once.
//
// The rounds of a walk follow each other, so a back end with many cores gains only by many walks. A wide
// search has fewer generations for the same work, which costs little as long as enough are left. So the width
// is the budget, divided by the evaluations that must follow each other on a network of this size.
#pragma once

#include "search/search.hpp"

namespace hubfront::gviwo {

/// Whether the search will mostly untangle long tours. That takes a few long chains, which no width can
/// replace.
bool tours_dominate(const Problem& problem, const Goals& goals);

/// A budget of up to this many evaluations is best spent narrowly. The width sets in between that and twice
/// as much.
double narrow_evaluations(const Problem& problem);

/// The width for this many evaluations. It is 1 if the search should not be widened.
int width_for_budget(const SearchProblem& problem, const Goals& goals, double evaluations);

/// The greatest width that a search can come to under this budget, on a back end of this concurrency.
int greatest_width(const SearchProblem& problem, const Goals& goals, const Budget& budget, int concurrency);

/// The width for a search as it stands. It follows the evaluations if the budget has a number of them, so
/// that the result is the same on every back end. Under a time limit alone, it follows the rate so far.
int width_of(const Search& search);

}  // namespace hubfront::gviwo
