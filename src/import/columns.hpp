// Tables with a row of headings: finds that row, says what each column is, and lists the rows of data.
#pragma once

#include <map>
#include <optional>

#include "import/choices.hpp"
#include "import/heading.hpp"
#include "import/numbers.hpp"

namespace hubfront {

struct Meaning {
  const char* key;
  const char* patterns;  ///< See Heading::fit.
  enum Kind {
    single,  ///< Two such columns are an error, unless just one has the key itself for its heading.
    fuzzy,   ///< The same, and it may have the columns KEY.low, KEY.mode and KEY.high.
    label,   ///< Of several such columns the best is taken, and of equals the first.
  } kind = single;
};

struct Vocabulary {
  std::vector<Meaning> meanings;
  const char* harmless;  ///< See Heading::fit.
};

/// The most rows that may stand above the headings.
inline constexpr int kMostTitleRows = 30;

/// "low", "mode" or "high" if the heading names a part of a fuzzy value, and otherwise empty.
std::string fuzzy_part(const Heading& heading);

class Columns {
 public:
  /// The headings are in the row `header`. With `headless`, there are none, and the data starts in that row.
  Columns(const Sheet& sheet, int header, const TableChoices& choices, bool headless = false);

  /// Takes, among the first rows that are `acceptable`, the one with the most known headings, if there is
  /// one. Throws InputError if two of its columns mean the same.
  static std::optional<Columns> find(const Sheet& sheet, const Vocabulary& vocabulary,
                                     const TableChoices& choices = {},
                                     const std::function<bool(const Columns&)>& acceptable = {});

  [[nodiscard]] const Sheet& sheet() const { return *sheet_; }
  [[nodiscard]] int header() const { return header_; }
  [[nodiscard]] int first_row() const { return header_ + (headless_ ? 0 : 1); }
  [[nodiscard]] int count() const { return static_cast<int>(headings_.size()); }
  [[nodiscard]] const Heading& heading(int column) const { return headings_[column]; }
  /// The heading in quotation marks, or such as "column 3" if there is none.
  [[nodiscard]] std::string title(int column) const;
  /// Such as `the columns are 1 "from", 2 "to"`.
  [[nodiscard]] std::string listing() const;

  [[nodiscard]] std::optional<int> column(const std::string& key) const;
  /// Whether the user has named a column for the key, or said that there is none.
  [[nodiscard]] bool is_chosen(const std::string& key) const { return choices_.columns.contains(key); }
  /// Throws InputError if the user has named a column that the table lacks.
  void require_chosen() const;
  /// The columns that have no key.
  [[nodiscard]] std::vector<int> unknown() const;
  void adopt(int column, const std::string& key) { columns_[key] = column; }
  void release(const std::string& key) { columns_.erase(key); }
  /// Warns of the unknown columns that have a heading, if there are any.
  void list_unknown(const TextOptions& options) const;

  /// The rows below the header, without totals, remarks and repeats of the header, which draw a note. A row
  /// that `is_data` vouches for is no total or remark. Throws InputError for a row that may have been
  /// shifted.
  [[nodiscard]] std::vector<int> data_rows(const TextOptions& options,
                                           const std::function<bool(int)>& is_data = {}) const;

  /// The columns of a key: none, its own, or low, mode and high. Throws InputError if it has only some of
  /// those.
  [[nodiscard]] std::vector<int> fuzzy_columns(const std::string& key) const;

  /// Throws InputError at the row of headings.
  [[noreturn]] void refuse(const std::string& cause) const;

 private:
  [[nodiscard]] int header_shift() const;
  [[nodiscard]] std::string heading_above(int column, const std::string& own) const;
  [[nodiscard]] std::optional<int> chosen_column(const std::string& said) const;
  /// Returns what is wrong if two columns mean the same.
  std::string name(const Vocabulary& vocabulary);
  void check_lengths(const std::vector<int>& rows, const TextOptions& options) const;

  const Sheet* sheet_;
  int header_;
  bool headless_;
  TableChoices choices_;
  int shift_ = 0;  ///< How far the data stands to the right of its headings.
  std::vector<Heading> headings_;
  std::map<std::string, int> columns_;
};

/// From one column, or from three; where low and high are both empty, the mode is crisp.
std::optional<Fuzzy> read_fuzzy(const Sheet& sheet, const NumberReader& numbers, int row,
                                const std::vector<int>& columns, InputErrors& errors);

}  // namespace hubfront
