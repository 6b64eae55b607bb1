// Seeded random work for an evaluator, to compare back ends on and to time them with.
#pragma once

#include "engine/tables/search_problem.hpp"
#include "evaluator/evaluator.hpp"
#include "search/random.hpp"

namespace hubfront {

/// Any allowed number of any hubs, and routes of one to `longest` stops. It heeds no limit, so it may be
/// infeasible.
Design random_design(const Problem& problem, int longest, Random& random);

/// Gives an instance each optional rule with this chance, at a value that binds for some designs and not for
/// others. The flows of the nodes that become sites are set to 0.
void draw_planning_rules(Instance& instance, double chance, Random& random);

/// A measure of time that suits the instance. Any twenty numbers in a row give all that do.
TimeMeasure measure_for(const Instance& instance, int number);

/// Copies the upper triangle of a matrix over the lower. The kernels have a path of their own for such unit
/// costs.
void make_symmetric(Matrix& matrix, std::size_t nodes);

DesignBatch random_population(const Problem& problem, std::size_t count, std::uint64_t seed);

struct WalkSample {
  std::size_t parents = 0;
  std::size_t listed = 0;  ///< Moves of every kind for each parent, void ones among them.
  int rounds = 0;
  int tries = 32;
};

/// The walks have the search's own neighbourhood, and scalarisations and temperatures of all sorts.
MoveBatch random_moves(const SearchProblem& problem, const WalkSample& sample, std::uint64_t seed);

/// The same batch with a random sowing for each parent. Any node may be a hub, and none must be.
MoveBatch random_seeds(const SearchProblem& problem, const WalkSample& sample, std::uint64_t seed);

/// Sweeps of up to three nodes each, for cost or for time.
MoveBatch random_sweeps(const SearchProblem& problem, std::size_t parents, std::uint64_t seed);

}  // namespace hubfront
