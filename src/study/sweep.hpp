// The objectives against one quantity that is varied: Figures 4 to 6 and 9.
#pragma once

#include "study/study.hpp"

namespace hubfront {

struct Sweep {
  Instance instance;
  SolveOptions options;
  std::string
      key;  ///< hubs, mean_flow, queue_capacity, servers, approximation, a parameter or a search option.
  std::vector<std::string> values;
  int seeds = 1;
  OwnAlgorithm own{};  ///< If it is set, it runs in place of the algorithm that the options name.

  /// Throws InputError for an unknown key or a wrong value.
  [[nodiscard]] std::vector<Job> jobs() const;
  /// Writes the table and the chart into the study's folder, and returns a summary.
  [[nodiscard]] std::string report(const Study& study) const;
};

}  // namespace hubfront
