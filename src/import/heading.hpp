// A heading, understood by its words: "HubCost", "Fixed costs (EUR)" and "setup_cost" can all mean one thing.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "import/durations.hpp"

namespace hubfront {

/// Each word stands for a term, which it shares with its synonyms in heading.cpp. A word that is not there is
/// its own term. Lists of terms have spaces between.
class Heading {
 public:
  explicit Heading(std::string_view text = "");

  [[nodiscard]] const std::string& text() const { return text_; }
  /// Those outside brackets, in their order and without fillers such as "of".
  [[nodiscard]] const std::vector<std::string>& terms() const { return terms_; }
  [[nodiscard]] std::vector<std::string> terms_without(std::string_view dropped) const;
  /// Whether it has any of these terms outside brackets.
  [[nodiscard]] bool has(std::string_view any) const;
  /// The same, inside brackets or outside.
  [[nodiscard]] bool mentions(std::string_view any) const;
  /// `patterns` has alternatives between bars, such as "hub cost|fixed cost". The heading must have each term
  /// of one, and besides those only numbers and `harmless` terms. An alternative that ends in "*" allows
  /// other terms too, and their count is returned. "=demand" asks for that very word, and no synonym of it.
  [[nodiscard]] std::optional<int> fit(std::string_view patterns, std::string_view harmless = "") const;
  /// "low", "mode" or "high" if it names a part of a fuzzy value, and otherwise empty.
  [[nodiscard]] std::string fuzzy_part() const;
  /// Whether it says that its numbers are in thousands or millions.
  [[nodiscard]] bool names_scale() const;
  /// The last one that it names, unless that follows "per".
  [[nodiscard]] std::optional<TimeUnit> time_unit() const { return time_unit_; }
  /// The one that it names after "per" or a slash.
  [[nodiscard]] std::optional<TimeUnit> rate_unit() const { return rate_unit_; }

 private:
  std::string text_;
  std::vector<std::string> words_;  ///< Those outside brackets, as they are written.
  std::vector<std::string> terms_;
  std::vector<std::string> bracketed_;
  std::optional<TimeUnit> time_unit_;
  std::optional<TimeUnit> rate_unit_;
};

/// The parts of a text between the marks, without the empty ones.
std::vector<std::string_view> split_at(std::string_view text, std::string_view marks);

/// Whether a word is in a list that has spaces between its words.
bool is_among(std::string_view word, std::string_view list);

/// A heading without case, accents, punctuation, or a unit in brackets.
std::string heading_key(std::string_view heading);

}  // namespace hubfront
