// Delimited text: CSV, TSV and their like. libcsv parts the cells.
#include <csv.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <exception>

#include "import/table_file.hpp"
#include "io/names.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

constexpr std::size_t kLongestCell = 1 << 17;

/// The first delimiter that at least half as many lines have as any other, outside quotes. The comma is tried
/// last, as it also stands in numbers.
char find_delimiter(std::string_view text) {
  constexpr std::string_view kDelimiters = "\t;|,";
  constexpr std::size_t kLinesSampled = 200;
  std::array<std::size_t, kDelimiters.size()> lines_with{};
  std::size_t lines = 0;
  while (!text.empty() && lines < kLinesSampled) {
    std::array<bool, kDelimiters.size()> seen{};
    const std::string_view line = trim(take_line(text));
    lines += line.empty() ? 0 : 1;
    bool quoted = false;
    for (const char byte : line) {
      quoted = quoted != (byte == '"');
      if (const std::size_t which = kDelimiters.find(byte); which != std::string_view::npos && !quoted)
        seen[which] = true;
    }
    for (std::size_t which = 0; which < seen.size(); ++which) lines_with[which] += seen[which] ? 1 : 0;
  }
  const std::size_t most = std::ranges::max(lines_with);
  for (std::size_t which = 0; which < lines_with.size(); ++which) {
    if (2 * lines_with[which] > most && (4 * most >= lines || most > 2)) return kDelimiters[which];
  }
  return ' ';
}

class CsvReader {
 public:
  explicit CsvReader(Sheet& sheet) : sheet_(sheet) {
    csv_init(&parser_, 0);
    csv_set_delim(&parser_, sheet.delimiter);
    csv_set_blk_size(&parser_, 2 * kLongestCell);
  }
  CsvReader(const CsvReader&) = delete;
  CsvReader& operator=(const CsvReader&) = delete;
  ~CsvReader() { csv_free(&parser_); }

  /// The parser gets a line at a time, so that each row knows its line.
  void read(std::string_view text, std::size_t first_line) {
    for (line_ = row_line_ = first_line; !text.empty(); ++line_) {
      if (!is_in_row_) row_line_ = line_;
      std::string_view line = take_line(text);
      is_in_row_ = is_in_row_ || !trim(line).empty();
      for (; !line.empty(); line.remove_prefix(std::min(line.size(), kLongestCell))) {
        const std::size_t size = std::min(line.size(), kLongestCell);
        if (csv_parse(&parser_, line.data(), size, add_cell, end_row, this) != size) throw std::bad_alloc();
        if (failure_) std::rethrow_exception(failure_);
        if (parser_.entry_pos > kLongestCell)
          refuse(fmt::format("a cell is longer than the limit of {} bytes; is a quotation mark never closed?",
                             kLongestCell));
      }
    }
    csv_set_opts(&parser_, CSV_STRICT | CSV_STRICT_FINI);
    if (csv_fini(&parser_, add_cell, end_row, this) != 0) refuse("a quotation mark is never closed");
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  [[noreturn]] void refuse(const std::string& cause) const {
    sheet_.refuse(fmt::format("line {}: {}", row_line_, cause));
  }

  /// No exception may pass through libcsv.
  static void add_cell(void* text, std::size_t size, void* self) {
    auto& reader = *static_cast<CsvReader*>(self);
    // Between words, a run of blanks is one delimiter.
    if (reader.failure_ || (size == 0 && reader.sheet_.delimiter == ' ')) return;
    try {
      reader.sheet_.add(reader.row_line_, reader.column_, {{static_cast<const char*>(text), size}});
      reader.column_ = std::min(reader.column_ + 1, kMaxColumns);
    } catch (...) {
      reader.failure_ = std::current_exception();
    }
  }

  static void end_row(int /*ending*/, void* self) {
    static_cast<CsvReader*>(self)->column_ = 0;
    static_cast<CsvReader*>(self)->is_in_row_ = false;
  }

  Sheet& sheet_;
  csv_parser parser_{};
  std::size_t line_ = 0;
  std::size_t row_line_ = 0;  ///< A quoted cell may go on over several lines.
  bool is_in_row_ = false;
  int column_ = 0;
  std::exception_ptr failure_;
};

}  // namespace

void read_csv(std::string text, Sheet& sheet) {
  std::string_view rest = text;
  const std::string_view first = take_line(rest);
  // Excel's way to name the delimiter.
  if (first.starts_with("sep=") && first.find_first_of("\r\n") == 5) {
    sheet.delimiter = first[4];
    return CsvReader(sheet).read(rest, 2);
  }
  // In a TNTP file any blanks part the cells, and a semicolon ends the row.
  const std::string_view line = trim(first);
  const bool ends_as_tntp =
      (line.ends_with(" ;") || line.ends_with("\t;")) && line.find(';') == line.size() - 1;
  if (sheet.source.ends_with(".tntp") || (ends_as_tntp && name_key(line).starts_with("node")))
    std::ranges::replace_if(
        text, [](char byte) { return byte == '\t' || byte == ';'; }, ' ');
  sheet.delimiter = find_delimiter(text);
  CsvReader(sheet).read(text, 1);
}

}  // namespace hubfront
