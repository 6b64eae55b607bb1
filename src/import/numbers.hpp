// Numbers as spreadsheets write them: decimal commas, grouped thousands, percentages and Persian digits.
#pragma once

#include <optional>

#include "hubfront/instance.hpp"
#include "import/sheet.hpp"
#include "model/problems.hpp"

namespace hubfront {

/// Whether the cell is a number with either decimal mark, or [low, mode, high].
bool looks_numeric(const SheetCell& cell);

/// Reads the cells of one sheet with one decimal mark.
class NumberReader {
 public:
  NumberReader(const Sheet& sheet, const TableOptions& options)
      : sheet_(sheet), options_(options), decimal_(options.decimal) {}

  /// Show it every cell that will be read, and then call settle().
  void study(int row, int column);
  /// Decides on the decimal mark. Throws InputError if the cells contradict each other or leave it open.
  void settle();

  /// Returns nothing for an empty cell, and for a wrong one, which is recorded as a problem.
  std::optional<Fuzzy> read(int row, int column, Problems& problems) const;
  std::optional<double> read_crisp(int row, int column, Problems& problems) const;

 private:
  struct Witness {
    int row;
    int column;
  };
  [[nodiscard]] std::string quote(const Witness& witness) const;

  const Sheet& sheet_;
  const TableOptions& options_;
  char decimal_;
  std::optional<Witness> for_point_;
  std::optional<Witness> for_comma_;
  std::optional<Witness> unsure_point_;  ///< Such as 1.234
  std::optional<Witness> unsure_comma_;  ///< Such as 1,234
  bool has_large_plain_ = false;         ///< Such as 1234, which shows that thousands are not grouped.
};

}  // namespace hubfront
