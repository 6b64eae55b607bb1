// Numbers as spreadsheets write them: decimal commas, grouped thousands, percentages and Persian digits.
#pragma once

#include <optional>

#include "hubfront/instance.hpp"
#include "import/heading.hpp"
#include "import/sheet.hpp"
#include "model/input_errors.hpp"

namespace hubfront {

/// How a cell has no value.
enum class Gap : std::uint8_t {
  none,
  missing,      ///< It is empty, a dash, or a word such as NA.
  unreachable,  ///< It says "inf" or "no route", or has the largest number that its writer could.
};
Gap gap_of(const SheetCell& cell);

/// A number or [low, mode, high], with this decimal mark.
std::optional<Fuzzy> value_with(const SheetCell& cell, char decimal);
/// With a decimal point, or else a comma. That is good enough for evidence, but not for data.
std::optional<double> either_value(const SheetCell& cell);
inline bool looks_numeric(const SheetCell& cell) { return either_value(cell).has_value(); }

/// Whether a cell stands for a value: a number, a duration, or one that is infinite or cannot be used.
bool is_figure(const SheetCell& cell);
/// Whether it is neither that nor missing, so that it may be a label.
inline bool is_word(const SheetCell& cell) { return !is_figure(cell) && gap_of(cell) == Gap::none; }

/// Whether a merged cell gives its value to each row that it covers. A flow would then be counted twice.
enum class Merged { first_row_only, spread };

/// Reads the cells of one sheet with one decimal mark.
class NumberReader {
 public:
  NumberReader(const Sheet& sheet, const TableOptions& options, Merged merged = Merged::first_row_only)
      : sheet_(sheet), options_(options), merged_(merged), decimal_(options.decimal) {}

  [[nodiscard]] SheetCell cell(int row, int column) const {
    return merged_ == Merged::spread ? sheet_.shown_at(row, column) : sheet_.at(row, column);
  }

  /// Lets cells such as "1:30" be read, as hours. The heading may say that those are minutes and seconds, or
  /// name the unit of plain numbers.
  void allow_durations(const Heading& heading);
  /// Show it every cell that will be read, and then call settle().
  void study(int row, int column);
  /// Decides on the decimal mark, unless `peer` has read other cells of the sheet and proved it. Throws
  /// InputError if the cells contradict each other or leave it open.
  void settle(const NumberReader* peer = nullptr);
  /// Of what is read, if the cells or the heading show it.
  [[nodiscard]] std::optional<TimeUnit> time_unit() const { return duration_ ? kHourUnit : plain_unit_; }

  /// Returns nothing for a missing value, and for a wrong one, which is recorded as a problem.
  std::optional<Fuzzy> read(int row, int column, InputErrors& errors) const;
  std::optional<double> read_crisp(int row, int column, InputErrors& errors) const;

 private:
  struct Witness {
    int row;
    int column;
  };
  [[nodiscard]] std::string quote(const Witness& witness) const;
  void settle_durations() const;

  const Sheet& sheet_;
  const TableOptions& options_;
  Merged merged_;
  std::optional<TimeUnit> clock_unit_;  ///< That of the first part of "1:30". Empty: there are no durations.
  std::optional<TimeUnit> plain_unit_;
  std::optional<Witness> duration_;
  std::optional<Witness> plain_;  ///< A plain number other than 0, where there may be durations.
  char decimal_;
  std::optional<Witness> for_point_;
  std::optional<Witness> for_comma_;
  std::optional<Witness> unsure_point_;  ///< Such as 1.234
  std::optional<Witness> unsure_comma_;  ///< Such as 1,234
  bool has_large_plain_ = false;         ///< Such as 1234, which shows that thousands are not grouped.
};

}  // namespace hubfront
