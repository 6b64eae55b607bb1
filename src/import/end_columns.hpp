// Finds the headings of a long table, and its columns of origins and destinations.
#pragma once

#include "import/columns.hpp"
#include "import/pair_table.hpp"

namespace hubfront {

struct EndColumns {
  Columns columns;
  /// The columns of the origin and the destination. Any further pairs name the same places in another way.
  std::vector<std::array<int, 2>> pairs;
};

/// By the flags, the words of the headings, or else the labels themselves. It returns nothing if the sheet is
/// no long table. Throws InputError.
std::optional<EndColumns> find_end_columns(const Sheet& sheet, const PairContext& context);

}  // namespace hubfront
