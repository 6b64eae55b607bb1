#include "study/comparison.hpp"

#include <fmt/format.h>

#include <set>

#include "api/algorithms.hpp"
#include "hubfront/error.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

/// Adds the keys of the search options that apply to this entrant to `used`.
SolveOptions options_for(const Entrant& entrant, const SolveOptions& common, std::set<std::string>& used) {
  SolveOptions options = common;
  options.options.clear();
  if (entrant.own) return options;
  const std::size_t colon = entrant.name.find(':');
  options.algorithm = entrant.name.substr(0, colon);
  if (colon != std::string::npos) options.preset = entrant.name.substr(colon + 1);
  const Algorithm& algorithm = find_algorithm(options.algorithm);
  // The last of these that is given holds.
  const auto keys_of = [&](const std::string& name) {
    return std::array{name, options.algorithm + "." + name, entrant.label + "." + name};
  };
  for (const OptionInfo& option : algorithm.options) {
    // At an equal budget, a preset's own cap on generations must not end a run early.
    if ((options.time_limit || options.evaluations) &&
        (option.name == "generations" || option.name == "iterations"))
      options.options[option.name] = 0;
    for (const std::string& key : keys_of(option.name)) {
      if (common.options.contains(key)) options.options[option.name] = common.options.at(key);
    }
  }
  for (const std::string& name : changes_without_effect(algorithm, options.preset, options.options))
    options.options.erase(name);
  for (const auto& option : options.options) {
    for (const std::string& key : keys_of(option.first)) used.insert(key);
  }
  return options;
}

}  // namespace

Comparison::Comparison(std::vector<NamedInstance> instances, const std::vector<Entrant>& entrants,
                       SolveOptions common, int seed_count, bool own_budgets)
    : problems(std::move(instances)), seeds(seed_count) {
  const bool has_budget = common.time_limit || common.evaluations;
  if (own_budgets && has_budget)
    throw InputError("the presets cannot keep their own budgets under a limit on time or evaluations");
  if (!own_budgets && !has_budget) common.time_limit = kDefaultSeconds;
  std::set<std::string> used;
  for (const Entrant& entrant : entrants) {
    if (entrant.label.empty())
      throw InputError(fmt::format("algorithms: {} has an empty label", in_quotes(entrant.name)));
    if (std::ranges::count(entrants, entrant.label, &Entrant::label) > 1)
      throw InputError(fmt::format("algorithms: {} is named twice", in_quotes(entrant.label)));
    const SolveOptions options = options_for(entrant, common, used);
    if (find_algorithm(options.algorithm).exact) {
      exact = options;
      exact->time_limit.reset();
      exact->evaluations.reset();
    } else {
      contenders.push_back({entrant.label, options, entrant.own});
      contenders.back().options.keep_course = true;
    }
  }
  for (const auto& option : common.options) {
    if (!used.contains(option.first))
      throw InputError(fmt::format("options: none of these algorithms uses {} (see `hubfront options`)",
                                   in_quotes(option.first)));
  }
  if (contenders.empty()) throw InputError("algorithms: name one besides exact");
}

std::vector<Job> Comparison::jobs() const {
  std::vector<Job> all;
  for (const NamedInstance& problem : problems) {
    for (int seed = 0; seed < seeds; ++seed) {
      for (const Contender& contender : contenders) {
        all.push_back(
            {fmt::format("{} {} seed {}", problem.label, contender.label, contender.options.seed + seed),
             problem.instance,
             contender.options,
             false,
             {},
             contender.own});
        all.back().options.seed += seed;
      }
    }
    if (exact) all.push_back({problem.label + " exact", problem.instance, *exact});
  }
  return all;
}

std::vector<std::string> Comparison::labels() const {
  std::vector<std::string> all;
  all.reserve(contenders.size());
  for (const Contender& contender : contenders) all.push_back(contender.label);
  return all;
}

std::string Comparison::budget_words() const {
  const SolveOptions& first = contenders.front().options;
  if (!first.evaluations)
    return first.time_limit ? fmt::format("at equal time ({} s)", *first.time_limit)
                            : "each at its own budget, which is unequal effort";
  // An evaluation is a whole design for one algorithm, and mostly a far cheaper move for another.
  const bool are_alike = std::ranges::all_of(contenders, [&](const Contender& other) {
    return !other.own && other.options.algorithm == first.algorithm && other.options.preset == first.preset;
  });
  return fmt::format(
      "at {}{} evaluations each{}", first.time_limit ? fmt::format("{} s or ", *first.time_limit) : "",
      readable(static_cast<double>(*first.evaluations), 1), are_alike ? "" : ", which is unequal effort");
}

}  // namespace hubfront
