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

/// Whether no label is empty, and none stands twice.
bool are_distinct(const Labels& labels);

/// "Total" and "Grand Total" are surely totals. "All" and "Sum" may also be the codes of places.
enum class TotalLabel { no, maybe, surely };
TotalLabel as_total(std::string_view label);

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

/// What the tables that were read so far say of the places.
struct KnownPlaces {
  std::optional<int> count;
  std::vector<LabelIndex> labels;  ///< Their names, and perhaps their identifiers.

  [[nodiscard]] std::optional<int> find(std::string_view label) const;
  [[nodiscard]] bool contains(std::string_view label) const { return find(label).has_value(); }
  [[nodiscard]] bool contains_all(const Labels& some) const;
};

}  // namespace hubfront
