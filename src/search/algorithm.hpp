// What describes an algorithm: its options, its presets and the function that runs it.
#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "hubfront/error.hpp"
#include "model/words.hpp"
#include "search/search.hpp"
#include "search/workload.hpp"

namespace hubfront {

using OptionValues = std::map<std::string, double>;

/// One parameter of an algorithm, as `--option` sets it.
struct OptionInfo {
  std::string name;
  double least;
  double most;
  bool whole;
  std::string meaning;
};

struct Algorithm {
  std::string name;
  std::vector<OptionInfo> options;
  /// Each preset has a value for every option.
  std::map<std::string, OptionValues> presets;
  /// The evaluation budget when the user gives no limit; empty if the algorithm ends by itself.
  std::optional<std::uint64_t> (*default_budget)(const SearchProblem& problem, const std::string& preset,
                                                 const OptionValues& options);
  /// Its work for a budget of so many evaluations, which may be far more than it takes by itself.
  Workload (*workload)(const SearchProblem& problem, const Goals& goals, const OptionValues& options,
                       double evaluations);
  /// Returns true if it came to its own end, and false if the search stopped it.
  bool (*run)(Search& search, const OptionValues& options);
  /// Whether the archive of a run that came to its own end is the whole Pareto front.
  bool exact = false;
  /// The options that have no effect beside these values of the others. It may be null.
  std::vector<std::string> (*idle_options)(const OptionValues& options) = nullptr;
  /// Its batches of moves on a back end of this concurrency, if it can tell beforehand. It may be null.
  std::optional<ExpectedWalks> (*expected_walks)(const SearchProblem& problem, const Goals& goals,
                                                 const OptionValues& options, const Budget& budget,
                                                 int concurrency) = nullptr;
  /// Whether it can search a large problem, which has no stored tables. It is null if it never can.
  bool (*takes_large)(const OptionValues& options) = nullptr;
};

/// The item of this name. For an unknown name, it throws an InputError that lists the known ones.
template <class Named>
const Named& find_named(const std::vector<Named>& items, const std::string& kind, const std::string& name) {
  std::vector<std::string> known;
  for (const Named& item : items) {
    if (item.name == name) return item;
    known.push_back(item.name);
  }
  throw InputError(unknown_word(kind, name, known));
}

/// The names of those changes to a preset that would have no effect. It throws InputError for an unknown name
/// or a value out of range.
std::vector<std::string> changes_without_effect(const Algorithm& algorithm, const std::string& preset,
                                                const OptionValues& changes);
/// The preset with these changes. It also throws InputError for a change that would have no effect.
OptionValues resolve_options(const Algorithm& algorithm, const std::string& preset,
                             const OptionValues& changes);

/// Ties an option to the field of an algorithm's own settings.
template <class Settings>
struct Option {
  const char* name;
  std::variant<int Settings::*, double Settings::*> field;
  double least;
  double most;
  const char* meaning;
};

template <class Settings>
std::vector<OptionInfo> describe(const std::vector<Option<Settings>>& table) {
  std::vector<OptionInfo> options;
  options.reserve(table.size());
  for (const auto& option : table) {
    options.push_back({option.name, option.least, option.most, option.field.index() == 0, option.meaning});
  }
  return options;
}

template <class Settings>
OptionValues values_of(const std::vector<Option<Settings>>& table, const Settings& settings) {
  OptionValues values;
  for (const auto& option : table) {
    std::visit([&](auto field) { values[option.name] = settings.*field; }, option.field);
  }
  return values;
}

template <class Settings>
Settings settings_of(const std::vector<Option<Settings>>& table, const OptionValues& values) {
  Settings settings{};
  for (const auto& option : table) {
    const double value = values.at(option.name);
    std::visit(
        [&](auto field) { settings.*field = static_cast<std::decay_t<decltype(settings.*field)>>(value); },
        option.field);
  }
  return settings;
}

}  // namespace hubfront
