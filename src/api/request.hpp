// Checks the options of a search against an instance. Everything here throws InputError.
#pragma once

#include "engine/tables/search_problem.hpp"
#include "hubfront/solve.hpp"
#include "search/allowed_hubs.hpp"
#include "search/point.hpp"

namespace hubfront {

Goals goals_of(const std::vector<std::string>& objectives);
inline std::vector<std::string> names_of(const Goals& goals) {
  std::vector<std::string> names;
  for (int k = 0; k < kObjectives; ++k) {
    if (goals.active[k]) names.emplace_back(goals.name(k));
  }
  return names;
}

/// The tables of a well-formed instance for a search with these options.
SearchProblem problem_for(const Instance& instance, const SolveOptions& options);

AllowedHubs allowed_hubs_of(const Instance& instance, const Problem& problem, const SolveOptions& options);

void check_horizon(const std::optional<double>& horizon, bool has_baseline);
void check_limits(const SolveOptions& options);

/// Whether the options ask for the default search, and leave its budget to it.
bool is_default_run(const SolveOptions& options);
/// The same, but the options of the search may be changed.
bool has_default_budget(const SolveOptions& options);

/// The settings of a run, with every default filled in.
Run planned_run(const SearchProblem& problem, const SolveOptions& options, const Goals& goals);

}  // namespace hubfront
