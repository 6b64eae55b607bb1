// The public calls in the form that the program itself uses: on a problem that is built once, with any GPU.
#pragma once

#include "engine/tables/search_problem.hpp"
#include "evaluator/gpu.hpp"
#include "hubfront/solve.hpp"

namespace hubfront {

class SharedSearch;

/// `problem` is what problem_for makes of the instance and the options. In a shared search, the front of
/// every process but the first is empty.
Front solve(const Instance& instance, const SearchProblem& problem, const SolveOptions& options,
            const Gpu& gpu, SharedSearch* shared = nullptr);

std::vector<Solution> evaluate(const Instance& instance, const Problem& problem,
                               const std::vector<Design>& designs, const EvaluateOptions& options,
                               const Gpu& gpu);

/// What a run's record calls an algorithm that is not hubfront's.
inline constexpr const char* kOwnAlgorithm = "own";

/// The front of designs that were found elsewhere: those that are feasible, and that no other dominates in
/// the objectives of the options. Throws InputError, or InfeasibleError if none is feasible.
Front front_of_designs(const Instance& instance, const SearchProblem& problem,
                       const std::vector<Design>& designs, const SolveOptions& options, const Gpu& gpu);
/// The record of such a front, without the counts.
Run own_run(const Instance& instance, const SearchProblem& problem, const SolveOptions& options);

/// Scores a design that is well formed but for its number of hubs. A number that the instance does not ask
/// for is one more broken limit.
Solution evaluate_as_given(const Instance& instance, const Problem& problem, const Design& design,
                           const EvaluateOptions& options, const Gpu& gpu);

/// Throws InputError if the design uses a missing arc, and so cannot be compared or shown.
void require_values(const Solution& solution, const std::string& place);

/// The designs as rows of genes. Throws InputError for malformed ones, whose place is `name`[index].
Genes checked_genes(const Instance& instance, const std::vector<Design>& designs, const std::string& name);

}  // namespace hubfront
