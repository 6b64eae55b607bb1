// Tables with a row of headings: finds that row, the columns by their usual spellings, and the rows of data.
#pragma once

#include <map>
#include <optional>

#include "import/numbers.hpp"

namespace hubfront {

/// For each key, the headings that mean it, between spaces and in the form of heading_key().
using Spellings = std::map<std::string, std::string>;

/// Adds the keys KEY.low, KEY.mode and KEY.high, spelled with a word for that part before or after.
void add_fuzzy_spellings(Spellings& spellings, const std::string& key);

class Columns {
 public:
  /// Takes, among the first rows that are `acceptable`, the one with the most known headings, if there is
  /// one. Throws InputError if two of its columns mean the same.
  static std::optional<Columns> find(const Sheet& sheet, const Spellings& spellings,
                                     const std::function<bool(const Columns&)>& acceptable);

  [[nodiscard]] std::optional<int> column(const std::string& key) const;
  [[nodiscard]] int header() const { return header_; }
  /// The columns with a heading that is not known.
  [[nodiscard]] const std::vector<int>& unknown() const { return unknown_; }
  /// Gives a key to one of those.
  void adopt(int column, const std::string& key);
  /// Warns of the unknown columns, if there are any.
  void list_unknown(const TextOptions& options) const;

  /// The rows below the header, without totals, remarks at the end and repeats of the header, which draw
  /// a note. A row that `is_data` vouches for is no total or remark. Throws InputError for a cell under no
  /// heading.
  [[nodiscard]] std::vector<int> data_rows(const TextOptions& options,
                                           const std::function<bool(int)>& is_data = {}) const;

  /// Whether the table has the key, whole or in parts. Throws InputError if it has only some of the parts.
  [[nodiscard]] bool has_fuzzy(const std::string& key) const;
  /// The columns of such a key: its own, or low, mode and high.
  [[nodiscard]] std::vector<int> fuzzy_columns(const std::string& key) const;

 private:
  Columns(const Sheet& sheet, int header) : sheet_(&sheet), header_(header) {}

  const Sheet* sheet_;
  int header_;
  std::map<std::string, int> columns_;
  std::vector<int> unknown_;
};

/// From one column, or from three; where low and high are both empty, the mode is crisp.
std::optional<Fuzzy> read_fuzzy(const Sheet& sheet, const NumberReader& numbers, int row,
                                const std::vector<int>& columns, Problems& problems);

}  // namespace hubfront
