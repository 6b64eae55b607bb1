// Finds a place by a label, in whatever form another program has left that label.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/names.hpp"

namespace hubfront {

using Labels = std::vector<std::string>;

/// So that 7, 07 and 7.0 are one label.
std::string canonical_label(std::string_view label);

/// The number in "3", or in a name that R gives a column that has none, such as "V3" or "X3".
std::optional<int> counting_number(std::string_view label);
/// Whether the labels count up in order, from 0 or from 1.
bool counts_up(const Labels& labels);

class LabelIndex {
 public:
  explicit LabelIndex(const Labels& labels);

  /// By its spelling or its number, or as R changes a heading: "New.York" for "New York", and "X101" for
  /// "101".
  [[nodiscard]] std::optional<int> find(std::string_view label) const;

 private:
  NameIndex spelled_;
  NameIndex numbered_;
  NameIndex unpunctuated_;
};

/// What the tables that were read so far say of the places. It is evidence for how to read the next.
struct KnownPlaces {
  std::optional<int> count;
  std::vector<LabelIndex> labels;  ///< Each has all the places.

  [[nodiscard]] bool contains(std::string_view label) const;
};

}  // namespace hubfront
