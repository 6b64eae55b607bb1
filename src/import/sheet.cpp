#include "import/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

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

/// Labels, totals and remarks may stand beside the nodes.
constexpr int kMostFilled = kMaxNodes + 64;

}  // namespace

void Sheet::add(std::size_t line, int column, std::string_view text, CellKind kind) {
  std::string tidy;
  if (!is_tidy_ascii(text)) text = tidy = tidy_name(text);
  const bool same_row = !rows_.empty() && rows_.back().line == line;
  const auto end = static_cast<std::uint16_t>(std::min(column + 1, kMaxColumns));
  if (same_row) rows_.back().fields = end;
  if (text.empty()) return;
  if (column >= kMaxColumns)
    refuse(fmt::format("line {} has more than the limit of {} columns; an instance has at most {} nodes",
                       line, kMaxColumns, kMaxNodes));
  if (text_.size() + text.size() >= kMaxSheetBytes || cells_.size() >= kMaxCells ||
      rows_.size() == kMaxRows || line > UINT32_MAX) {
    refuse(fmt::format("the table is past the limit of {} rows, {} cells or {} GiB of text", kMaxRows,
                       kMaxCells, kMaxSheetBytes >> 30));
  }
  if (same_row ? column < rows_.back().width : !rows_.empty() && line < rows_.back().line)
    refuse(fmt::format("the cells of row {} are out of order", line));
  if (!same_row) {
    const auto first = static_cast<std::uint16_t>(column);
    rows_.push_back(
        {static_cast<std::uint32_t>(line), static_cast<std::uint32_t>(cells_.size()), first, first, 0, end});
  }
  Row& row = rows_.back();
  if (++row.filled > kMostFilled) refuse_size(fmt::format("the cells of {}", place(rows() - 1)));
  for (; row.width < column; ++row.width) cells_.push_back({static_cast<std::uint32_t>(text_.size()), 0});
  text_ += text;
  cells_.push_back({static_cast<std::uint32_t>(text_.size()), static_cast<std::uint32_t>(kind)});
  row.width = end;
}

void Sheet::merge_down(int column, std::uint32_t first_line, std::uint32_t last_line) {
  if (last_line > first_line) merged_[{column, last_line}] = first_line;
}

SheetCell Sheet::at(int row, int column) const {
  const Row& stored = rows_[row];
  if (column < stored.first_column || column >= stored.width) return {};
  const std::size_t cell = stored.first_cell + (column - stored.first_column);
  const std::size_t start = cell == 0 ? 0 : cells_[cell - 1].end;
  return {std::string_view(text_).substr(start, cells_[cell].end - start),
          static_cast<CellKind>(cells_[cell].kind)};
}

SheetCell Sheet::shown_at(int row, int column) const {
  const auto range = merged_.lower_bound({column, rows_[row].line});
  if (range == merged_.end() || range->first.first != column || range->second >= rows_[row].line)
    return at(row, column);
  const auto top = std::ranges::lower_bound(rows_, range->second, {}, &Row::line);
  return at(top->line == range->second ? static_cast<int>(top - rows_.begin()) : row, column);
}

std::string_view Sheet::label(int row, int column) const {
  const SheetCell cell = shown_at(row, column);
  if (cell.kind == CellKind::unusable) refuse(fmt::format("{}: this is {}", place(row, column), cell.text));
  return cell.text;
}

std::string Sheet::place(int row) const {
  return fmt::format("{} {}", delimiter == 0 ? "row" : "line", rows_[row].line);
}

std::string Sheet::place(int row, int column) const {
  return delimiter == 0 ? fmt::format("cell {}{}", column_letters(column), rows_[row].line)
                        : fmt::format("{}, column {}", place(row), column + 1);
}

void Sheet::refuse(const std::string& cause) const { throw InputError(source + ": " + cause); }

void Sheet::refuse_size(const std::string& what) const {
  throw TooManyNodes(fmt::format("{}: {} are more than the limit of {} nodes", source, what, kMaxNodes));
}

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

std::string heading_key(std::string_view heading) {
  std::string key;
  int depth = 0;
  for (const char byte : name_key(heading.substr(0, 200))) {
    depth += byte == '(' || byte == '[' ? 1 : 0;
    if (depth == 0 &&
        (static_cast<unsigned char>(byte) >= 0x80 || std::isalnum(static_cast<unsigned char>(byte)) != 0))
      key += byte;
    depth -= depth > 0 && (byte == ')' || byte == ']') ? 1 : 0;
  }
  return key;
}

}  // namespace hubfront
