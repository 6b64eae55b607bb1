#include "import/csv.hpp"

#include <csv.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <exception>

#include "import/aligned_text.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

constexpr std::string_view kDelimiters = "\t;|,";
constexpr std::size_t kLinesSampled = 200;
constexpr std::size_t kLongestCell = 1 << 16;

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

class Reader {
 public:
  explicit Reader(Sheet& sheet) : sheet_(sheet) {
    csv_init(&parser_, 0);
    csv_set_delim(&parser_, static_cast<unsigned char>(sheet.delimiter));
    csv_set_blk_size(&parser_, kLongestCell);
  }
  Reader(const Reader&) = delete;
  Reader& operator=(const Reader&) = delete;
  ~Reader() { csv_free(&parser_); }

  void read(std::string_view text, std::size_t first_line) {
    for (line_ = row_line_ = first_line; !text.empty(); ++line_) {
      if (!in_row_) row_line_ = line_;
      std::string_view line = take_line(text);
      in_row_ = in_row_ || !trim(line).empty();
      for (; !line.empty(); line.remove_prefix(std::min(line.size(), kLongestCell)))
        feed(line.substr(0, kLongestCell));
    }
    feed("\n");
    if (in_row_) sheet_.refuse(fmt::format("line {}: a quotation mark is never closed", row_line_));
  }

 private:
  void feed(std::string_view bytes) {
    if (csv_parse(&parser_, bytes.data(), bytes.size(), on_cell, on_row, this) != bytes.size())
      throw std::bad_alloc();
    if (failure_) std::rethrow_exception(failure_);
    if (csv_get_buffer_size(&parser_) > 2 * kLongestCell) {
      sheet_.refuse(fmt::format(
          "line {}: a cell is longer than the limit of {} bytes; is a quotation mark never closed?",
          row_line_, 2 * kLongestCell));
    }
  }

  // No exception may pass through libcsv.
  static void on_cell(void* text, std::size_t size, void* self) {
    auto& reader = *static_cast<Reader*>(self);
    if (reader.failure_ || (size == 0 && reader.sheet_.delimiter == ' ')) return;
    try {
      reader.sheet_.add(reader.row_line_, reader.column_, {static_cast<const char*>(text), size},
                        CellKind::text);
      reader.column_ = std::min(reader.column_ + 1, kMaxColumns);
    } catch (...) {
      reader.failure_ = std::current_exception();
    }
  }

  static void on_row(int /*ending*/, void* self) {
    static_cast<Reader*>(self)->column_ = 0;
    static_cast<Reader*>(self)->in_row_ = false;
  }

  Sheet& sheet_;
  csv_parser parser_{};
  std::size_t line_ = 0;
  std::size_t row_line_ = 0;
  int column_ = 0;
  bool in_row_ = false;
  std::exception_ptr failure_;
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
  Reader(sheet).read(text, declared ? 2 : 1);
  return sheet;
}

}  // namespace hubfront
