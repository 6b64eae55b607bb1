#include "import/csv.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "import/aligned_text.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

constexpr std::string_view kDelimiters = "\t;|,";
constexpr std::size_t kLinesSampled = 200;
constexpr std::size_t kLongestCell = 1 << 17;

/// The first delimiter that at least half of the lines have outside quotes. The comma is tried last, as it
/// also stands in numbers.
char find_delimiter(std::string_view text) {
  std::array<std::size_t, kDelimiters.size()> lines_with{};
  std::size_t lines = 0;
  while (!text.empty() && lines < kLinesSampled) {
    std::array<bool, kDelimiters.size()> seen{};
    const std::string_view line = take_line(text);
    if (trim(line).empty()) continue;
    ++lines;
    bool quoted = false;
    // A semicolon that only ends the line parts nothing, as in a TNTP file.
    for (const char byte : trim(line).substr(0, trim(line).size() - (trim(line).ends_with(" ;") ? 1 : 0))) {
      quoted = quoted != (byte == '"');
      if (const std::size_t which = kDelimiters.find(byte); which != std::string_view::npos && !quoted)
        seen[which] = true;
    }
    for (std::size_t which = 0; which < seen.size(); ++which) lines_with[which] += seen[which] ? 1 : 0;
  }
  const std::size_t most = *std::max_element(lines_with.begin(), lines_with.end());
  for (std::size_t which = 0; which < lines_with.size(); ++which) {
    if (2 * lines_with[which] > most && (4 * most >= lines || most > 2)) return kDelimiters[which];
  }
  return ' ';
}

/// Reads RFC 4180, and what people make of it: any line ending, blanks around a cell, and a quotation mark
/// that is not doubled.
class Reader {
 public:
  Reader(Sheet& sheet, std::string_view text, std::size_t first_line)
      : sheet_(sheet), rest_(text), line_(first_line) {}

  void read() {
    while (!rest_.empty()) {
      read_row();
      take_line(rest_);
      ++line_;
    }
  }

 private:
  void read_row() {
    row_line_ = line_;
    for (int column = 0;; rest_.remove_prefix(1)) {
      rest_ = without_blanks(rest_);
      const std::string_view cell = rest_.starts_with('"') ? take_quoted_cell() : take_plain_cell();
      check_length(cell.size());
      // Between words, a run of spaces is one delimiter.
      if (!cell.empty() || sheet_.delimiter != ' ') {
        sheet_.add(row_line_, column, cell, CellKind::text);
        column = std::min(column + 1, kMaxColumns);
      }
      if (!rest_.starts_with(sheet_.delimiter)) return;
    }
  }

  std::string_view take_plain_cell() {
    const auto* const end =
        std::find_if(rest_.begin(), rest_.end(), [&](char byte) { return ends_cell(byte); });
    const std::string_view cell(rest_.begin(), end);
    rest_.remove_prefix(cell.size());
    return cell;
  }

  /// A quotation mark closes the cell only if nothing but blanks follows it there.
  std::string_view take_quoted_cell() {
    quoted_.clear();
    rest_.remove_prefix(1);
    while (true) {
      const std::size_t mark = rest_.find('"');
      check_length(quoted_.size() + std::min(mark, rest_.size()));
      if (mark == std::string_view::npos)
        sheet_.refuse(fmt::format("line {}: a quotation mark is never closed", row_line_));
      quoted_ += rest_.substr(0, mark);
      rest_.remove_prefix(mark + 1);
      if (const std::string_view after = without_blanks(rest_); after.empty() || ends_cell(after[0])) {
        rest_ = after;
        break;
      }
      quoted_ += '"';
      if (rest_.starts_with('"')) rest_.remove_prefix(1);
    }
    for (std::string_view lines = quoted_; !lines.empty();) {
      const char last = take_line(lines).back();
      line_ += last == '\n' || last == '\r' ? 1 : 0;
    }
    return quoted_;
  }

  [[nodiscard]] bool ends_cell(char byte) const {
    return byte == sheet_.delimiter || byte == '\n' || byte == '\r';
  }

  [[nodiscard]] std::string_view without_blanks(std::string_view text) const {
    while (!text.empty() && (text[0] == ' ' || text[0] == '\t') && text[0] != sheet_.delimiter)
      text.remove_prefix(1);
    return text;
  }

  void check_length(std::size_t length) const {
    if (length <= kLongestCell) return;
    sheet_.refuse(
        fmt::format("line {}: a cell is longer than the limit of {} bytes; is a quotation mark never closed?",
                    row_line_, kLongestCell));
  }

  Sheet& sheet_;
  std::string_view rest_;
  std::size_t line_;
  std::size_t row_line_ = 0;
  std::string quoted_;
};

}  // namespace

Sheet parse_csv(std::string_view text, const std::string& source) {
  Sheet sheet;
  sheet.source = source;
  if (trim(text).starts_with('{')) sheet.refuse("this looks like JSON, not a table");
  // Excel's way to name the delimiter.
  const bool declared = text.size() > 5 && text.starts_with("sep=") && (text[5] == '\r' || text[5] == '\n') &&
                        text[4] != '\n' && text[4] != '\r';
  sheet.delimiter = declared ? text[4] : find_delimiter(text);
  if (declared) take_line(text);
  if (sheet.delimiter == ' ' && !declared) {
    if (std::optional<Sheet> aligned = parse_aligned_text(text, source)) return std::move(*aligned);
  }
  Reader(sheet, text, declared ? 2 : 1).read();
  return sheet;
}

}  // namespace hubfront
