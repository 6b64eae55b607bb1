// The front of designs that another algorithm has found.
#include <fmt/format.h>

#include "analysis/choice.hpp"
#include "analysis/constant_objectives.hpp"
#include "api/calls.hpp"
#include "api/request.hpp"
#include "hubfront/error.hpp"
#include "search/pareto_set.hpp"

namespace hubfront {

Run own_run(const Instance& instance, const SearchProblem& problem, const SolveOptions& options) {
  Run run = planned_run(
      problem, options,
      varying_goals(problem, allowed_hubs_of(instance, problem, options), goals_of(options.objectives)));
  run.algorithm = kOwnAlgorithm;
  run.options.clear();
  run.evaluation_limit = options.evaluations;
  run.max_designs = 0;
  run.backend = "cpu";
  return run;
}

Front front_of_designs(const Instance& instance, const SearchProblem& problem,
                       const std::vector<Design>& designs, const SolveOptions& options, const Gpu& gpu) {
  Front front{{}, 0, own_run(instance, problem, options)};
  const Goals goals = goals_of(front.run.objectives);
  std::vector<Solution> scored =
      evaluate(instance, problem, designs, {options.approximation, Backend::cpu}, gpu);
  std::erase_if(scored, [](const Solution& solution) { return !solution.feasible; });
  if (scored.empty())
    throw InfeasibleError(fmt::format("no design is feasible, of the {} given", designs.size()));
  std::ranges::stable_sort(scored, {},
                           [&](const Solution& solution) { return point_of(solution, goals.measure); });
  std::vector<Point> points;
  points.reserve(scored.size());
  for (const Solution& solution : scored) points.push_back(goals.counted(point_of(solution, goals.measure)));
  std::vector<int> kept = non_dominated(merge_near_values(std::move(points)));
  std::ranges::sort(kept);
  std::vector<Alternative> alternatives;
  for (const int i : kept) {
    alternatives.push_back(
        {point_of(scored[i], goals.measure), static_cast<int>(scored[i].design.hubs.size())});
    front.solutions.push_back(std::move(scored[i]));
  }
  front.recommended = recommended_design(alternatives, goals);
  front.run.designs_found = kept.size();
  return front;
}

}  // namespace hubfront
