// Matches place names as people type them.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace hubfront {

/// The name in composed form, with no space round it, single spaces inside, and no invisible marks.
std::string tidy_name(std::string_view name);

/// Whether the text is printable ASCII that tidy_name would leave as it is. That is quick to tell.
bool is_tidy_ascii(std::string_view text);

/// A key that ignores case, accents, spacing, dotless i, and the Arabic and Persian forms of one letter.
std::string name_key(std::string_view name);

std::string utf8_of(char32_t letter);

/// The columns that UTF-8 text takes on a terminal.
std::size_t display_width(std::string_view text);

class NameIndex {
 public:
  explicit NameIndex(const std::vector<std::string>& names);

  /// The name that is spelled the same, or else the only one with the same key.
  [[nodiscard]] std::optional<int> find(std::string_view name) const;

 private:
  static constexpr int kSeveral = -1;
  std::map<std::string, int> spelled_;
  std::map<std::string, int> keyed_;
};

}  // namespace hubfront
