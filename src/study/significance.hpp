// Tests whether the contenders of a comparison differ.
#pragma once

#include "report/table.hpp"
#include "study/statistics.hpp"

namespace hubfront {

struct TestedSamples {
  struct Metric {
    std::string name;
    bool larger_is_better;
    std::vector<Sample> blocks;  ///< Each is a problem or a seed, with a value for each contender.
  };

  std::vector<std::string> contenders;
  std::vector<Metric> metrics;
  std::string blocks_words;  ///< For captions, such as "10 seeds, at equal time (2 s)".

  /// Sets the first contender against each other one. The tests of one metric are a family for Holm's method.
  [[nodiscard]] Table paired_table() const;
  [[nodiscard]] Table friedman_table() const;
};

}  // namespace hubfront
