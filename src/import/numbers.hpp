// Numbers as spreadsheets write them: decimal commas, grouped thousands, percentages and Persian digits.
#pragma once

#include <optional>

#include "hubfront/instance.hpp"
#include "import/choices.hpp"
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

/// Whether a cell stands for a value: a number, a duration, or one that is infinite or cannot be used.
bool is_figure(const SheetCell& cell);
/// Whether it is neither that nor missing, so that it may be a label.
inline bool is_word(const SheetCell& cell) { return !is_figure(cell) && gap_of(cell) == Gap::none; }

/// What the numbers of a key are multiplied by. Throws InputError if the heading names a scale and no flag
/// gives it.
double scale_of(const Heading& heading, const std::string& key, const TableChoices& choices,
                const Sheet& sheet);

/// Reads the cells of one sheet with one decimal mark.
class NumberReader {
 public:
  /// In a table of nodes, a merged cell gives its value to each row that it covers. A flow would then be
  /// counted twice.
  NumberReader(const Sheet& sheet, const TableOptions& options) : sheet_(sheet), decimal_(options.decimal) {}

  [[nodiscard]] SheetCell cell(int row, int column) const {
    return sheet_.holds_nodes ? sheet_.shown_at(row, column) : sheet_.at(row, column);
  }

  /// Show it every cell that will be read, and then call settle(). A cell that is `below_1000` groups no
  /// thousands.
  void study(int row, int column, bool below_1000 = false);
  /// Decides on the decimal mark. Throws InputError if the cells contradict each other or leave it open.
  void settle();

  /// These return nothing for a missing value, and for a wrong one, which is recorded as an error.
  std::optional<Fuzzy> read(int row, int column, InputErrors& errors) const;
  std::optional<double> read_crisp(int row, int column, InputErrors& errors) const;
  /// From one column, or from three. Where low and high are both empty, the mode is crisp.
  std::optional<Fuzzy> read(int row, const std::vector<int>& columns, InputErrors& errors) const;
  /// The same, but a cell such as "1:30" is read too, as hours. The heading may say that it has minutes and
  /// seconds.
  std::optional<Fuzzy> read_time(int row, const std::vector<int>& columns, const Heading& heading,
                                 InputErrors& errors);
  /// Of what read_time() has read since the last call. Throws InputError if that was both durations and plain
  /// numbers.
  std::optional<TimeUnit> take_time_unit(const Heading& heading);

 private:
  /// The row and the column of the first cell that shows something.
  using Witness = std::optional<std::pair<int, int>>;
  [[nodiscard]] std::string quote(const Witness& witness) const;

  const Sheet& sheet_;
  char decimal_;
  Witness for_point_;
  Witness for_comma_;
  Witness unsure_point_;           ///< Such as 1.234
  Witness unsure_comma_;           ///< Such as 1,234
  std::size_t longest_whole_ = 0;  ///< In digits with no mark between them, as at the start of 1234.5
  Witness duration_;
  Witness plain_time_;
};

}  // namespace hubfront
