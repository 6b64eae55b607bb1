// A check of a few milliseconds that a back end gives the CPU's results.
#pragma once

#include "engine/tables/problem.hpp"
#include "evaluator/evaluator.hpp"

namespace hubfront {

/// Scores a few designs of the problem, and sows and walks a few seeds, on both evaluators. Throws
/// BackendError.
bool quickly_agree(const Problem& problem, Evaluator& tested, Evaluator& reference);

}  // namespace hubfront
