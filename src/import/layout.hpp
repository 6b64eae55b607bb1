// Where a sheet has its origins, its destinations and their values. Finding that is the first step of reading
// it.
#pragma once

#include <functional>
#include <optional>

#include "import/columns.hpp"
#include "import/pair_table.hpp"

namespace hubfront {

struct PairLayout {
  /// Gets the indices of an origin and a destination, and the row and the columns of their value. There are
  /// three columns for a fuzzy value, and none where the rows are only counted.
  using Visit = std::function<void(int origin, int destination, int row, const std::vector<int>& columns)>;

  Axis origins;
  Axis destinations;
  bool is_long = false;
  std::function<void(const Visit&)> for_each_entry;
  Heading value_heading{};  ///< Or else the titles, which may name a unit.
  /// Says which other column tells two rows apart, such as the month, or is empty.
  std::function<std::string(int row, int other)> difference{};

  void transpose();
};

/// A row for each pair, in columns of origins, destinations and values. It returns nothing if the sheet is no
/// such table. Throws InputError.
std::optional<PairLayout> find_long_table(const Sheet& sheet, const PairContext& context);

/// Excel's compact pivot table, where each origin has its sum in one row and its destinations in the next. It
/// returns nothing if the sheet is no such table.
std::optional<PairLayout> find_outline(const Sheet& sheet, const PairContext& context);

/// A block of values, with up to two rows and two columns of labels. Throws InputError.
PairLayout find_matrix(const Sheet& sheet, const PairContext& context);

/// Takes out the origins and destinations that are totals and no places. Throws InputError.
void drop_totals(PairLayout& layout, const Sheet& sheet, const PairContext& context);

}  // namespace hubfront
