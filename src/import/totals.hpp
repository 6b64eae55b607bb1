// Tells totals from places. A label such as "All" or "Somme" may be either, so the numbers decide.
#pragma once

#include <string_view>

namespace hubfront {

/// Whether a label is a word for a total, in English, Turkish, Persian or a few other languages.
bool is_total_label(std::string_view label);
/// Whether it is such a word, and hardly the name or the code of a place.
bool is_surely_total(std::string_view label);

/// The numbers of a row or a column, to compare with the one that may be their total.
struct RunningSum {
  double sum = 0;
  int count = 0;

  void add(double value) {
    sum += value;
    ++count;
  }
  /// Both allow for rounding.
  [[nodiscard]] bool has_sum(double total) const;
  [[nodiscard]] bool has_mean(double mean) const { return count > 0 && has_sum(mean * count); }
};

}  // namespace hubfront
