// Tables with a row of headings: finds that row, says what each column is, and lists the rows of data.
#pragma once

#include <functional>
#include <map>
#include <optional>

#include "import/numbers.hpp"

namespace hubfront {

struct Meaning {
  const char* key;
  const char* patterns;            ///< See Heading::fit.
  bool is_fuzzy = false;           ///< Whether it may have the columns KEY.low, KEY.mode and KEY.high.
  const char* harmless = nullptr;  ///< If it is set, it replaces that of the vocabulary.
};

struct Vocabulary {
  std::vector<Meaning> meanings;
  std::string harmless;  ///< See Heading::fit.
};

/// The most rows that may stand above the headings, and the most totals and remarks below the data.
inline constexpr int kMostTitleRows = 30;

class Columns {
 public:
  /// The headings are in the row `header`. With `headless`, there are none, and the data starts in that row.
  Columns(const Sheet& sheet, int header, const TableChoices& choices, bool headless = false);

  /// Of the first rows that are `acceptable`, takes the one with the most known headings, if there is one.
  /// Throws InputError if two of its columns mean the same.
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
  /// The columns of a key: none, its own, or low, mode and high. Throws InputError if it has only some of
  /// those.
  [[nodiscard]] std::vector<int> fuzzy_columns(const std::string& key) const;
  /// Whether the user has named a column for the key, or said that there is none.
  [[nodiscard]] bool is_chosen(const std::string& key) const { return choices_.columns.contains(key); }
  /// The columns that have no key.
  [[nodiscard]] std::vector<int> unread() const;
  void adopt(int column, const std::string& key) { columns_[key] = column; }
  void release(const std::string& key) { columns_.erase(key); }

  /// The rows below the headings, without repeats of those, and without the totals and remarks at the end,
  /// which draw a note. A row that `is_data` vouches for is neither. Throws InputError for a row that may
  /// have been shifted.
  [[nodiscard]] std::vector<int> data_rows(const TextOptions& options,
                                           const std::function<bool(int)>& is_data = {}) const;
  /// Says which column is read as which key.
  void tell_read(const TextOptions& options) const;
  /// Warns of the columns that have a heading and no key.
  void tell_unread(const TextOptions& options) const;

  /// Throws InputError at the row of headings.
  [[noreturn]] void refuse(const std::string& cause) const;

 private:
  [[nodiscard]] int header_shift() const;
  [[nodiscard]] std::string heading_at(int column) const;
  /// Returns what is wrong if two columns mean the same.
  std::string adopt_known(const Vocabulary& vocabulary);
  void check_length(int row) const;

  const Sheet* sheet_;
  int header_;
  bool headless_;
  TableChoices choices_;
  int shift_;  ///< How far the data stands to the right of its headings.
  std::vector<Heading> headings_;
  std::map<std::string, int> columns_;
};

/// Whether any cell of the row, from a column on, stands for a value.
bool has_figure(const Sheet& sheet, int row, int from = 0);
/// Whether the row is a line such as "# made by NumPy".
bool is_comment(const Sheet& sheet, int row);

}  // namespace hubfront
