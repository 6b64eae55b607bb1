#include "import/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <set>

#include "hubfront/error.hpp"
#include "import/csv.hpp"
#include "import/xlsx.hpp"
#include "io/names.hpp"
#include "model/limits.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

/// Enough for a long table of the largest instance, with titles.
constexpr std::size_t kMaxRows = std::size_t{kMaxNodes} * kMaxNodes + 1000;
constexpr std::size_t kMaxCells = 8 * kMaxRows;

bool is_plain(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](char byte) { return byte > ' ' && byte < 0x7f; });
}

}  // namespace

void Sheet::add(std::size_t line, int column, std::string_view text, CellKind kind) {
  std::string tidy;
  if (!is_plain(text)) text = tidy = tidy_name(text);
  if (text.empty()) return;
  if (column >= kMaxColumns)
    refuse(fmt::format("line {} has more than the limit of {} columns; an instance has at most {} nodes",
                       line, kMaxColumns, kMaxNodes));
  if (text_.size() + text.size() > kMaxSheetBytes || cells_.size() == kMaxCells || rows_.size() == kMaxRows ||
      line > UINT32_MAX) {
    refuse(fmt::format("the table is past the limit of {} rows, {} cells or {} GiB of text", kMaxRows,
                       kMaxCells, kMaxSheetBytes >> 30));
  }
  const bool same_row = !rows_.empty() && rows_.back().line == line;
  if (same_row ? column <= cells_.back().column : !rows_.empty() && line < rows_.back().line)
    refuse(fmt::format("the cells of row {} are out of order", line));
  if (!same_row)
    rows_.push_back({static_cast<std::uint32_t>(line), static_cast<std::uint32_t>(cells_.size())});
  text_ += text;
  cells_.push_back({static_cast<std::uint32_t>(text_.size()), static_cast<std::uint16_t>(column), kind});
}

SheetCell Sheet::at(int row, int column) const {
  const auto first = cells_.begin() + rows_[row].first;
  const auto end = cells_.begin() + static_cast<std::ptrdiff_t>(end_of(row));
  auto cell = first + std::clamp<std::ptrdiff_t>(column - first->column, 0, end - first - 1);
  if (cell->column != column)
    cell = std::partition_point(first, end, [&](const Stored& stored) { return stored.column < column; });
  if (cell == end || cell->column != column) return {};
  const std::size_t start = cell == cells_.begin() ? 0 : std::prev(cell)->end;
  return {std::string_view(text_).substr(start, cell->end - start), cell->kind};
}

std::string Sheet::place(int row) const {
  return fmt::format("{} {}", delimiter == 0 ? "row" : "line", rows_[row].line);
}

std::string Sheet::place(int row, int column) const {
  return delimiter == 0 ? fmt::format("cell {}{}", column_letters(column), rows_[row].line)
                        : fmt::format("{}, column {}", place(row), column + 1);
}

void Sheet::refuse(const std::string& cause) const { throw InputError(source + ": " + cause); }

TableSource::TableSource(const std::string& argument) : file(argument) {
  std::error_code error;
  if (std::filesystem::exists(file, error)) return;
  for (std::size_t mark = 0; (mark = argument.find_first_of(":#!", mark + 1)) != std::string::npos;) {
    if (!std::filesystem::exists(argument.substr(0, mark), error)) continue;
    file = argument.substr(0, mark);
    sheet = argument.substr(mark + 1);
    return;
  }
}

Sheet parse_sheet(std::string bytes, const std::string& source, const std::string& sheet,
                  const std::vector<std::string>& usual_names, const TextOptions& options) {
  if (!is_workbook(bytes) && !sheet.empty())
    throw InputError(
        fmt::format("{}: this is no xlsx workbook, so it has no sheet {}", source, in_quotes(sheet)));
  Sheet result = is_workbook(bytes) ? parse_xlsx(bytes, source, sheet, usual_names)
                                    : parse_csv(decode_text(std::move(bytes), source, options), source);
  if (result.rows() == 0) result.refuse("the table is empty");
  return result;
}

Sheet load_sheet(const TableSource& source, const std::vector<std::string>& usual_names,
                 const TextOptions& options) {
  return parse_sheet(read_bytes(source.file), shown(source.file), source.sheet, usual_names, options);
}

std::string heading_key(std::string_view heading) {
  std::string key;
  std::string bracketed;
  int depth = 0;
  for (const char byte : name_key(heading.substr(0, 200))) {
    depth += byte == '(' || byte == '[' ? 1 : 0;
    if (static_cast<unsigned char>(byte) >= 0x80 || std::isalnum(static_cast<unsigned char>(byte)) != 0)
      (depth > 0 ? bracketed : key) += byte;
    depth -= depth > 0 && (byte == ')' || byte == ']') ? 1 : 0;
  }
  // These are no units.
  static const std::set<std::string> parts{"low", "mode", "high", "min", "max"};
  return parts.contains(bracketed) ? key + bracketed : key;
}

bool is_total_label(std::string_view label) {
  static const std::set<std::string> words = [] {
    std::set<std::string> keys;
    for (const char* word :
         {"total",     "totals",         "sum",     "sums",       "all",        "grand total",
          "row total", "column total",   "row sum", "column sum", "total flow", "total result",
          "toplam",    "genel toplam",   "جمع",     "جمع کل",     "مجموع",      "summe",
          "gesamt",    "gesamtergebnis", "totale",  "totaal",     "somme",      "suma"}) {
      keys.insert(heading_key(word));
    }
    return keys;
  }();
  return words.contains(heading_key(label));
}

}  // namespace hubfront
