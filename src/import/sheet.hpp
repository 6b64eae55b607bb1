// The cells of a table, in about as much memory as their text takes.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <set>
#include <string>
#include <string_view>

#include "hubfront/error.hpp"
#include "hubfront/instance.hpp"
#include "model/limits.hpp"

namespace hubfront {

inline constexpr int kMaxColumns = 8192;
inline constexpr std::size_t kMaxSheetBytes = std::size_t{1} << 30;
/// Titles, labels and totals may take this many rows or columns beside those of the nodes.
inline constexpr int kSpareLines = 64;
/// Enough for a long table of the largest instance, with titles.
inline constexpr std::size_t kMaxRows = std::size_t{kMaxMatrixNodes} * kMaxMatrixNodes + 1000;

/// A table has more places than an instance may have.
struct TooManyNodes : InputError {
  /// `what` is such as "5000 rows". The limit is kMaxMatrixNodes or kMaxNodes.
  TooManyNodes(const std::string& source, const std::string& what, int limit = kMaxMatrixNodes);
};

/// The last three are typed: a workbook, JSON or Python gave a value, so no spelling has to be read.
enum class CellKind : std::uint8_t {
  text,
  unusable,  ///< A date, or a formula with no value. The text says which.
  number,
  percentage,  ///< A number that a workbook shows as a percentage.
  hours,
};

struct SheetCell {
  std::string_view text;
  CellKind kind = CellKind::text;
  Fuzzy value{};  ///< Of a typed cell, which has no text.

  [[nodiscard]] bool is_typed() const { return kind >= CellKind::number; }
  [[nodiscard]] bool empty() const { return !is_typed() && text.empty(); }
  /// Its text, or its value written out.
  [[nodiscard]] std::string spelled() const;
};

/// Empty rows are left out, so rows are counted among the others.
class Sheet {
 public:
  std::string source;           ///< The file, and the worksheet of a workbook.
  char delimiter = 0;           ///< It is 0 unless the cells come from delimited text.
  bool holds_features = false;  ///< Whether the rows under the first are the features of a GeoJSON file.
  bool holds_nodes = false;     ///< Whether each row is a node, so that there cannot be many.
  std::set<int>
      hidden_columns;       ///< Those that a workbook hides, unless the user has said whether to read them.
  std::string hidden_cure;  ///< What to do about a hidden row or column, for a message.

  /// Cells come in reading order. `line` counts from 1 and `column` from 0. Throws InputError past the
  /// limits.
  void add(std::size_t line, int column, const SheetCell& cell);
  /// Records that a workbook shows one cell over these lines.
  void merge_down(int column, std::uint32_t first_line, std::uint32_t last_line);

  [[nodiscard]] int rows() const { return static_cast<int>(rows_.size()); }
  /// One past the last cell of the row that is not empty.
  [[nodiscard]] int width(int row) const { return rows_[row].width; }
  [[nodiscard]] int first_column(int row) const { return rows_[row].first_column; }
  /// The number of cells of the row that are not empty.
  [[nodiscard]] int filled(int row) const { return rows_[row].filled; }
  /// The number of cells that a line of text has, the empty ones too. No other row is short of any.
  [[nodiscard]] int fields(int row) const { return delimiter == 0 ? kMaxColumns : rows_[row].fields; }
  [[nodiscard]] SheetCell at(int row, int column) const;
  [[nodiscard]] SheetCell first_cell(int row) const { return at(row, first_column(row)); }
  [[nodiscard]] std::string text(int row, int column) const { return at(row, column).spelled(); }
  /// The cell, or the merged cell that covers its place from above.
  [[nodiscard]] SheetCell shown_at(int row, int column) const;
  /// That cell as the name of a place. Throws InputError for a date or a formula with no value.
  [[nodiscard]] std::string label(int row, int column) const;

  /// Such as "line 7" or "row 7".
  [[nodiscard]] std::string place(int row) const;
  /// Such as "line 7, column 3" or "cell C7".
  [[nodiscard]] std::string place(int row, int column) const;

  /// These throw InputError.
  [[noreturn]] void refuse(const std::string& cause) const;
  void refuse_if_hidden(int column) const;

 private:
  /// A row stores each cell from its first filled one to its last.
  struct Row {
    std::uint32_t line;
    std::uint32_t first_cell;
    std::uint16_t first_column;
    std::uint16_t width;
    std::uint16_t filled;
    std::uint16_t fields;
  };
  struct Stored {
    std::uint32_t end : 31;     ///< In `bytes_`.
    std::uint32_t is_text : 1;  ///< If not, its bytes start with its kind.
  };

  std::string bytes_;
  std::deque<Stored> cells_;
  std::deque<Row> rows_;
  std::map<std::pair<int, std::uint32_t>, std::uint32_t>
      merged_;  ///< The first line, by column and last line.
};

}  // namespace hubfront
