// The plan for a comparison of algorithms, on problems and over seeds.
#pragma once

#include "study/study.hpp"

namespace hubfront {

/// An algorithm as the user names it.
struct Entrant {
  std::string label;
  std::string name;  ///< NAME or NAME:PRESET. It is not used if `own` is set.
  OwnAlgorithm own{};
};

struct Contender {
  std::string label;
  SolveOptions options;
  OwnAlgorithm own{};
};

struct NamedInstance {
  std::string label;
  std::shared_ptr<const Instance> instance;
};

struct Comparison {
  /// Each run gets so many seconds if nothing else is asked for.
  static constexpr double kDefaultSeconds = 2;

  /// The key of a search option in `common` may be led by an algorithm's name or an entrant's label and a
  /// full stop. With `own_budgets`, each preset keeps its own budget. Throws InputError.
  Comparison(std::vector<NamedInstance> instances, const std::vector<Entrant>& entrants, SolveOptions common,
             int seed_count, bool own_budgets);

  std::vector<NamedInstance> problems;
  std::vector<Contender> contenders;  ///< The tests set the first against each other one.
  int seeds;
  /// If it is set, each exact front is found too, and takes part in the indicators.
  std::optional<SolveOptions> exact;

  [[nodiscard]] std::vector<Job> jobs() const;
  [[nodiscard]] std::vector<std::string> labels() const;
  /// For captions, such as "at equal time (2 s)".
  [[nodiscard]] std::string budget_words() const;
};

}  // namespace hubfront
