// The complete Pareto front of a small instance, by enumeration with dominance and bounds.
#pragma once

#include "search/algorithm.hpp"

namespace hubfront {

Algorithm exact_algorithm();

}  // namespace hubfront
