// A heading, understood by its words: "HubCost", "Fixed costs (EUR)" and "setup_cost" can all mean one thing.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "import/durations.hpp"

namespace hubfront {

/// How well a heading fits a pattern. A better fit compares as less.
struct Fit {
  int shortness;  ///< Minus the number of the pattern's terms.
  int strangers;  ///< The heading's other words, which might change its meaning.
  int choice;     ///< Which of the alternatives it is.
  int harmless;   ///< Its other words, which do not.

  bool operator<(const Fit& other) const {
    return std::tie(shortness, strangers, choice, harmless) <
           std::tie(other.shortness, other.strangers, other.choice, other.harmless);
  }
};

/// Terms are those of terms.cpp, and lists of them have spaces between. A word that is not known is its own
/// term.
class Heading {
 public:
  Heading() = default;
  explicit Heading(std::string_view text);

  [[nodiscard]] const std::string& text() const { return text_; }
  /// Those outside brackets, in their order and without fillers such as "of".
  [[nodiscard]] const std::vector<std::string>& terms() const { return terms_; }
  /// Whether it has any of these terms outside brackets.
  [[nodiscard]] bool has(std::string_view any) const;
  /// The same, inside brackets or outside.
  [[nodiscard]] bool mentions(std::string_view any) const;
  [[nodiscard]] std::vector<std::string> terms_without(std::string_view dropped) const;

  /// `patterns` has alternatives between bars, such as "hub cost|fixed cost". The heading must have each term
  /// of one, and besides those only numbers and `harmless` terms, unless the alternative ends in "*".
  [[nodiscard]] std::optional<Fit> fit(std::string_view patterns, std::string_view harmless) const;

  /// The last one that it names, unless that follows "per".
  [[nodiscard]] std::optional<TimeUnit> time_unit() const { return time_unit_; }

 private:
  std::string text_;
  std::vector<std::string> terms_;
  std::vector<std::string> bracketed_;
  std::optional<TimeUnit> time_unit_;
};

/// The parts of a text between the marks, without the empty ones.
std::vector<std::string_view> split_at(std::string_view text, std::string_view marks);

}  // namespace hubfront
