// pagmo's NSGA-II on random keys and hubfront's evaluator, on one thread, with every design that it sees
// archived. Usage: bench_pagmo_nsga2 INSTANCE SEED SECONDS [PARAMETER=VALUE...]. It prints its front over
// time (see trace.hpp).
#include <pagmo/algorithm.hpp>
#include <pagmo/algorithms/nsga2.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problem.hpp>

#include "baselines/rivals/random_keys.hpp"
#include "cpu/cpu_evaluator.hpp"
#include "io/load.hpp"
#include "program.hpp"
#include "search/search.hpp"
#include "trace.hpp"

namespace hubfront::bench {
namespace {

constexpr unsigned kPopulation = 400;

struct Scoring {
  explicit Scoring(const Instance& instance) : problem(instance, Approximation::expected) {}

  SearchProblem problem;
  AllowedHubs allowed{problem, {}, {}};
  RandomKeys coding{problem, allowed};
  std::unique_ptr<Evaluator> evaluator = make_cpu_evaluator(problem, 1);
  Archive archive{Goals(), Archive::default_capacity(problem.nodes())};
  DesignBatch batch;
};

struct KeyProblem {
  Scoring* scoring = nullptr;

  /// pagmo's NSGA-II takes no constraints, so an infeasible design is worse than any other in every
  /// objective.
  [[nodiscard]] pagmo::vector_double fitness(const pagmo::vector_double& keys) const {
    DesignBatch& batch = scoring->batch;
    batch.genes.clear();
    scoring->coding.decode(keys, batch.genes);
    scoring->evaluator->run(&batch);
    const Score& score = batch.scores[0];
    scoring->archive.offer(score, batch.genes);
    const double penalty = 1e30 * (1 + score.violation);
    return score.violation > 0 ? pagmo::vector_double(3, penalty)
                               : pagmo::vector_double{score.cost, -score.social, score.time};
  }
  [[nodiscard]] std::pair<pagmo::vector_double, pagmo::vector_double> get_bounds() const {
    return {pagmo::vector_double(scoring->coding.size(), 0), pagmo::vector_double(scoring->coding.size(), 1)};
  }
  [[nodiscard]] static std::size_t get_nobj() { return kObjectives; }
};

void run(const std::vector<std::string>& words) {
  const double limit = std::stod(words.at(2));
  Scoring scoring(load_instance(words[0], {{}, {words.begin() + 3, words.end()}}, {}));
  const auto seed = static_cast<unsigned>(std::stoul(words.at(1)));
  const Stopwatch watch;
  pagmo::population population(pagmo::problem(KeyProblem{&scoring}), kPopulation, seed);
  // Wide mutation steps, of about four keys a child, suit random keys better than pagmo's defaults do.
  const pagmo::nsga2 algorithm(3, 0.95, 10, 4.0 / static_cast<double>(scoring.coding.size()), 2, seed);
  Trace trace;
  while (watch.seconds() < limit) {
    trace.watch(scoring.archive, watch.seconds(), population.get_problem().get_fevals());
    population = algorithm.evolve(population);
  }
  trace.record(scoring.archive, watch.seconds(), population.get_problem().get_fevals());
  trace.print();
}

}  // namespace
}  // namespace hubfront::bench

int main(int argc, char** argv) { return hubfront::bench::run_program(argc, argv, hubfront::bench::run); }
