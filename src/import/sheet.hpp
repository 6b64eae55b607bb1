// The cells of a CSV file or a worksheet, in about as much memory as their text takes.
#pragma once

#include <cstdint>
#include <deque>
#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "hubfront/error.hpp"
#include "io/input.hpp"

namespace hubfront {

inline constexpr int kMaxColumns = 8192;
inline constexpr std::size_t kMaxSheetBytes = std::size_t{1} << 30;

/// A table has more places than an instance may have.
struct TooManyNodes : InputError {
  using InputError::InputError;
};

enum class CellKind : std::uint8_t {
  text,
  number,      ///< Stored as one in a workbook, so its spelling is beyond doubt.
  percentage,  ///< The same, shown as a percentage.
  unusable,    ///< A date, or a formula with no value; the text says which.
};

struct SheetCell {
  std::string_view text;  ///< Empty for an empty cell.
  CellKind kind = CellKind::text;
};

/// Empty rows are left out, so rows are counted among the others.
class Sheet {
 public:
  std::string source;  ///< The file, and the worksheet if it has several.
  char delimiter = 0;  ///< 0 in a workbook.

  /// Cells come in reading order. `line` counts from 1 and `column` from 0. Throws InputError past the
  /// limits.
  void add(std::size_t line, int column, std::string_view text, CellKind kind);
  /// Records that a workbook shows one cell over these lines.
  void merge_down(int column, std::uint32_t first_line, std::uint32_t last_line);

  [[nodiscard]] int rows() const { return static_cast<int>(rows_.size()); }
  /// One past the last cell of the row that is not empty.
  [[nodiscard]] int width(int row) const { return rows_[row].width; }
  [[nodiscard]] int first_column(int row) const { return rows_[row].first_column; }
  /// The number of cells of the row that are not empty.
  [[nodiscard]] int filled(int row) const { return rows_[row].filled; }
  /// The number of cells that a line of text has, the empty ones too. No row of a workbook is short of any.
  [[nodiscard]] int fields(int row) const { return delimiter == 0 ? kMaxColumns : rows_[row].fields; }
  [[nodiscard]] SheetCell at(int row, int column) const;
  /// The same, or the merged cell that covers this place from above.
  [[nodiscard]] SheetCell shown_at(int row, int column) const;
  /// The text of that cell, as the name of a place. Throws InputError for a date or a formula with no value.
  [[nodiscard]] std::string_view label(int row, int column) const;

  /// Such as "line 7" or "row 7".
  [[nodiscard]] std::string place(int row) const;
  /// Such as "line 7, column 3" or "cell C7".
  [[nodiscard]] std::string place(int row, int column) const;
  /// Throws InputError for the whole sheet.
  [[noreturn]] void refuse(const std::string& cause) const;
  /// Throws TooManyNodes. `what` is such as "5000 rows".
  [[noreturn]] void refuse_size(const std::string& what) const;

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
    std::uint32_t end : 30;  ///< In `text_`.
    std::uint32_t kind : 2;
  };

  std::string text_;
  std::deque<Stored> cells_;
  std::deque<Row> rows_;
  std::map<std::pair<int, std::uint32_t>, std::uint32_t>
      merged_;  ///< The first line, by column and last line.
};

struct TableOptions {
  TextOptions text;
  char decimal = 0;  ///< '.' or ','; 0 to tell it from each file.
};

/// A file, and for a workbook perhaps one of its sheets, as in "data.xlsx:flow".
struct TableSource {
  explicit TableSource(const std::string& argument);

  std::filesystem::path file;
  std::string sheet;
};

inline bool is_workbook(std::string_view bytes) { return bytes.starts_with("PK\x03\x04"); }

/// Reads CSV, TSV or xlsx, whatever the file is called. If a workbook has several sheets and none was named,
/// the one whose name is among `usual_names` is taken. Throws InputError.
Sheet parse_sheet(std::string bytes, const std::string& source, const std::string& sheet,
                  const std::vector<std::string>& usual_names, const TextOptions& options);

/// A heading without case, accents, punctuation, or a unit in brackets.
std::string heading_key(std::string_view heading);

}  // namespace hubfront
