#include "import/aligned_text.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "import/numbers.hpp"
#include "io/names.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

struct PlacedWord {
  std::string_view text;
  std::size_t start;  ///< In the columns of a terminal.
  std::size_t end;
};

std::vector<PlacedWord> placed_words(std::string_view line) {
  std::vector<PlacedWord> words;
  line = line.substr(0, line.find_first_of("\r\n"));
  for (std::size_t at = 0, position = 0; at < line.size();) {
    const std::string_view word = line.substr(at, line.find(' ', at) - at);
    const std::size_t width = word.empty() ? 1 : std::max<std::size_t>(1, display_width(word));
    if (!word.empty()) words.push_back({word, position, position + width});
    position += width;
    at += std::max<std::size_t>(1, word.size());
  }
  return words;
}

bool is_number_word(const PlacedWord& word) { return looks_numeric({word.text}); }

/// Calls `visit` with the number and the words of each line, until it returns false.
template <class Visit>
bool for_each_line(std::string_view text, const Visit& visit) {
  for (std::size_t number = 1; !text.empty(); ++number) {
    const std::vector<PlacedWord> words = placed_words(take_line(text));
    if (!words.empty() && !visit(number, words)) return false;
  }
  return true;
}

/// For each position in a line, the column that it lies in. The lines that have a number make the columns, so
/// that a title cannot join two. It is empty if those lines and the headings have equal counts of words.
std::vector<int> columns_by_position(std::string_view text) {
  std::vector<bool> inked;
  std::size_t count = 0;
  std::size_t most = 0;
  bool ragged = false;
  std::set<std::size_t> starts;  // Of the words that follow a wide gap, and so start a cell.
  for_each_line(text, [&](std::size_t /*number*/, const std::vector<PlacedWord>& words) {
    ragged = ragged || (count > 0 && words.size() != count);
    count = words.size();
    for (std::size_t i = 1; i < count; ++i) {
      if (words[i].start > words[i - 1].end + 1 && !is_number_word(words[i])) starts.insert(words[i].start);
    }
    return count <= kMaxColumns;
  });
  if (!ragged || count > kMaxColumns) return {};
  for_each_line(text, [&](std::size_t /*number*/, const std::vector<PlacedWord>& words) {
    if (words[0].text.starts_with('#') || std::ranges::none_of(words, is_number_word)) return true;
    most = std::max(most, words.size());
    inked.resize(std::max(inked.size(), words.back().end));
    for (std::size_t i = 0; i < words.size(); ++i) {
      // Words with a single space between them are one name.
      const bool joined = i > 0 && words[i].start == words[i - 1].end + 1 &&
                          !starts.contains(words[i].start) && !is_number_word(words[i]) &&
                          !is_number_word(words[i - 1]);
      for (std::size_t at = words[i].start - (joined ? 1 : 0); at < words[i].end; ++at) inked[at] = true;
    }
    return true;
  });
  // A heading that stands by itself over nothing has a column that is all empty.
  for_each_line(text, [&](std::size_t /*number*/, const std::vector<PlacedWord>& words) {
    if (std::ranges::any_of(words, is_number_word)) return false;
    for (std::size_t i = 0; i < words.size() && words.size() > 1; ++i) {
      const bool is_alone = (i == 0 || words[i].start > words[i - 1].end + 1) &&
                            (i + 1 == words.size() || words[i + 1].start > words[i].end + 1);
      if (!is_alone || words[0].text.starts_with('#')) continue;
      inked.resize(std::max(inked.size(), words[i].end));
      const auto first = inked.begin() + static_cast<std::ptrdiff_t>(words[i].start);
      const auto end = inked.begin() + static_cast<std::ptrdiff_t>(words[i].end);
      if (std::find(first, end, true) == end) std::fill(first, end, true);
      most = std::max(most, words.size());
    }
    return true;
  });
  std::vector<int> columns;
  for (std::size_t at = 0, seen = 0; at < inked.size(); ++at) {
    seen += inked[at] && (at == 0 || !inked[at - 1]) ? 1 : 0;
    columns.push_back(inked[at] ? static_cast<int>(seen) - 1 : -1);
  }
  // More columns than words come of lines that only happen to miss each other.
  return columns.empty() || std::cmp_greater(columns.back(), most) ? std::vector<int>() : columns;
}

/// The one column that a stretch of a line touches, -1 if there is none, and -2 if there are several.
int column_under(const std::vector<int>& columns, std::size_t start, std::size_t end) {
  int found = -1;
  for (std::size_t at = start; at < std::min(end, columns.size()); ++at) {
    if (columns[at] < 0) continue;
    if (found >= 0 && found != columns[at]) return -2;
    found = columns[at];
  }
  return found;
}

/// The cells of a line by their columns, or none if it does not fit them.
std::vector<std::pair<int, std::string>> cells_of(const std::vector<PlacedWord>& words,
                                                  const std::vector<int>& columns) {
  std::vector<std::pair<int, std::string>> cells;
  // A word that is alone on its line, such as "destination", may be wider than its column.
  if (words.size() == 1 && column_under(columns, words[0].start, words[0].end) == -2) {
    const auto first = std::find_if(columns.begin() + static_cast<std::ptrdiff_t>(words[0].start),
                                    columns.end(), [](int column) { return column >= 0; });
    return {{*first, std::string(words[0].text)}};
  }
  std::string waiting;  // The first words of a heading that is wider than its numbers.
  for (std::size_t i = 0; i < words.size(); ++i) {
    const int column = column_under(columns, words[i].start, words[i].end);
    const bool follows = i > 0 && words[i].start == words[i - 1].end + 1;
    const bool leads = i + 1 < words.size() && words[i + 1].start == words[i].end + 1;
    const std::string word(words[i].text);
    if (column == -1 && leads) {
      waiting += word + " ";
    } else if (!cells.empty() && waiting.empty() && (column == -1 ? follows : column == cells.back().first)) {
      if (is_number_word(words[i]) && is_number_word(words[i - 1])) return {};
      cells.back().second += " " + word;
    } else if (column >= 0 && (cells.empty() || column > cells.back().first)) {
      cells.emplace_back(column, std::exchange(waiting, {}) + word);
    } else {
      return {};
    }
  }
  return cells;
}

}  // namespace

std::optional<Sheet> parse_aligned_text(std::string_view text, const std::string& source) {
  if (text.find("  ") == std::string_view::npos || text.find_first_of("\"\t") != std::string_view::npos)
    return std::nullopt;
  const std::vector<int> columns = columns_by_position(text);
  if (columns.empty()) return std::nullopt;
  Sheet sheet;
  sheet.source = source;
  sheet.delimiter = ' ';
  const bool fits = for_each_line(text, [&](std::size_t number, const std::vector<PlacedWord>& words) {
    const std::vector<std::pair<int, std::string>> cells = cells_of(words, columns);
    if (words[0].text.starts_with('#') || cells.empty()) return words[0].text.starts_with('#');
    for (const auto& [column, cell] : cells) sheet.add(number, column, cell, CellKind::text);
    sheet.add(number, columns.back(), "", CellKind::text);
    return true;
  });
  return fits ? std::optional(std::move(sheet)) : std::nullopt;
}

}  // namespace hubfront
