// The length of a search whose user sets no number of evaluations.
#pragma once

#include "search/search.hpp"

namespace hubfront {

/// The moves to draw. They follow from an estimate of the time that a move takes on this problem, and never
/// from a clock, so the search can be repeated on any machine.
std::uint64_t default_moves(const SearchProblem& problem, double factor = 1);

/// The evaluations of a whole search. Under a time limit alone, this is a guess.
double expected_evaluations(const Search& search);

}  // namespace hubfront
