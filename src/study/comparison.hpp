// Algorithms against each other, on problems and over seeds: Tables 4 to 8 and Figures 2, 3 and 10 to 13.
#pragma once

#include "study/study.hpp"

namespace hubfront {

struct Contender {
  std::string label;
  SolveOptions options;
};

struct NamedInstance {
  std::string label;
  std::shared_ptr<const Instance> instance;
};

struct Comparison {
  std::vector<NamedInstance> errors;
  std::vector<Contender> contenders;  ///< The tests set the first against each other one.
  int seeds = 1;
  std::optional<SolveOptions>
      exact;           ///< Also finds each exact front, which then takes part in the indicators.
  std::string budget;  ///< For captions, such as "at equal time, 2 s".

  [[nodiscard]] std::vector<Job> jobs() const;
  /// Writes the tables and figures into the study's folder, and returns a summary.
  [[nodiscard]] std::string report(const Study& study) const;
};

}  // namespace hubfront
