#include "import/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstring>

#include "io/names.hpp"
#include "model/key.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

/// A value takes as few bytes as hold it exactly: those of a float, of a double, or of three doubles.
void append_value(std::string& bytes, const Fuzzy& value) {
  const auto append = [&](const auto& part) {
    bytes.append(reinterpret_cast<const char*>(&part), sizeof part);
  };
  if (value != Fuzzy(value.mode)) return append(value);
  const float narrow = std::abs(value.mode) < 1e38 ? static_cast<float>(value.mode) : 0;
  narrow == value.mode ? append(narrow) : append(value.mode);
}

Fuzzy stored_value(std::string_view bytes) {
  const auto read = [&](auto part) { return std::memcpy(&part, bytes.data(), sizeof part), Fuzzy(part); };
  return bytes.size() == sizeof(float)    ? read(0.0F)
         : bytes.size() == sizeof(double) ? read(0.0)
                                          : read(Fuzzy());
}

}  // namespace

TooManyNodes::TooManyNodes(const std::string& source, const std::string& what, int limit)
    : InputError(fmt::format("{}: {} are more than the limit of {} nodes{}", source, what, limit,
                             limit == kMaxNodes
                                 ? ""
                                 : fmt::format(" for a matrix; with costs and times from coordinates, and "
                                               "flows by place or in a long table, there may be {}",
                                               kMaxNodes))) {}

std::string SheetCell::spelled() const {
  std::string spelling(text);
  if (is_typed()) append_fuzzy(spelling, value);
  return kind == CellKind::hours ? spelling + " h" : spelling;
}

void Sheet::add(std::size_t line, int column, const SheetCell& cell) {
  constexpr std::size_t kMaxCells = 8 * kMaxRows;
  std::string tidy;
  const std::string_view text =
      is_tidy_ascii(cell.text) ? cell.text : std::string_view(tidy = tidy_name(cell.text));
  const bool same_row = !rows_.empty() && rows_.back().line == line;
  const auto end = static_cast<std::uint16_t>(std::min(column + 1, kMaxColumns));
  if (same_row) rows_.back().fields = end;
  if (text.empty() && !cell.is_typed()) return;
  if (column >= kMaxColumns)
    refuse(fmt::format("line {} has more than the limit of {} columns; a matrix has at most {} nodes", line,
                       kMaxColumns, kMaxMatrixNodes));
  if (bytes_.size() + text.size() >= kMaxSheetBytes || cells_.size() >= kMaxCells || line > UINT32_MAX ||
      (!same_row && rows_.size() == kMaxRows)) {
    refuse(fmt::format("the table is past the limit of {} rows, {} cells or {} GiB of text", kMaxRows,
                       kMaxCells, kMaxSheetBytes >> 30));
  }
  if (same_row ? column < rows_.back().width : !rows_.empty() && line < rows_.back().line)
    refuse(fmt::format("the cells of row {} are out of order", line));
  if (!same_row) {
    const auto first = static_cast<std::uint16_t>(column);
    rows_.push_back(
        {static_cast<std::uint32_t>(line), static_cast<std::uint32_t>(cells_.size()), first, first, 0, end});
    if (holds_nodes && rows() > kMaxNodes + kSpareLines)
      throw TooManyNodes(source, "the rows up to " + place(rows() - 1), kMaxNodes);
  }
  Row& row = rows_.back();
  if (++row.filled > kMaxMatrixNodes + kSpareLines)
    throw TooManyNodes(source, "the cells of " + place(rows() - 1));
  for (; row.width < column; ++row.width) cells_.push_back({static_cast<std::uint32_t>(bytes_.size()), 1});
  if (cell.kind != CellKind::text) bytes_ += static_cast<char>(cell.kind);
  if (cell.is_typed()) append_value(bytes_, cell.value);
  bytes_ += text;
  cells_.push_back({static_cast<std::uint32_t>(bytes_.size()), cell.kind == CellKind::text ? 1U : 0U});
  row.width = end;
}

void Sheet::merge_down(int column, std::uint32_t first_line, std::uint32_t last_line) {
  if (last_line > first_line) merged_[{column, last_line}] = first_line;
}

SheetCell Sheet::at(int row, int column) const {
  const Row& stored = rows_[row];
  if (column < stored.first_column || column >= stored.width) return {};
  const std::size_t cell = stored.first_cell + (column - stored.first_column);
  const auto own = cells_.begin() + static_cast<std::ptrdiff_t>(cell);
  const std::size_t start = cell == 0 ? 0 : std::prev(own)->end;
  const std::string_view bytes(bytes_.data() + start, own->end - start);
  if (own->is_text != 0) return {bytes};
  const auto kind = static_cast<CellKind>(bytes[0]);
  return kind == CellKind::unusable ? SheetCell{bytes.substr(1), kind}
                                    : SheetCell{{}, kind, stored_value(bytes.substr(1))};
}

SheetCell Sheet::shown_at(int row, int column) const {
  const auto range = merged_.lower_bound({column, rows_[row].line});
  if (range == merged_.end() || range->first.first != column || range->second >= rows_[row].line)
    return at(row, column);
  const auto top = std::ranges::lower_bound(rows_, range->second, {}, &Row::line);
  return at(top->line == range->second ? static_cast<int>(top - rows_.begin()) : row, column);
}

std::string Sheet::label(int row, int column) const {
  const SheetCell cell = shown_at(row, column);
  if (cell.kind == CellKind::unusable) refuse(fmt::format("{}: this is {}", place(row, column), cell.text));
  return cell.spelled();
}

std::string Sheet::place(int row) const {
  if (holds_features) return row == 0 ? "properties" : fmt::format("features[{}]", rows_[row].line - 2);
  return fmt::format("{} {}", delimiter == 0 ? "row" : "line", rows_[row].line);
}

std::string Sheet::place(int row, int column) const {
  if (holds_features) return fmt::format("{}, {}", place(row), in_quotes(text(0, column)));
  return delimiter == 0 ? fmt::format("cell {}{}", column_letters(column), rows_[row].line)
                        : fmt::format("{}, column {}", place(row), column + 1);
}

void Sheet::refuse(const std::string& cause) const {
  constexpr const char* kOnSpaces =
      ". Spaces part the cells of this file, so an empty cell needs NA and a name with a space needs "
      "quotation marks; or save it as CSV";
  throw InputError(fmt::format("{}: {}{}", source, cause, delimiter == ' ' && rows() > 0 ? kOnSpaces : ""));
}

void Sheet::refuse_if_hidden(int column) const {
  if (hidden_columns.contains(column))
    refuse(fmt::format("column {} is hidden; {}", column_letters(column), hidden_cure));
}

}  // namespace hubfront
