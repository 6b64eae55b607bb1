// Says which columns of a long table hold its values.
#pragma once

#include "import/columns.hpp"
#include "import/pair_table.hpp"

namespace hubfront {

/// Among the columns that have no key yet: one, or low, mode and high, or none if the rows are to be counted.
/// It gives them their keys. Throws InputError with a list of the columns if the headings do not decide.
std::vector<int> choose_value_columns(Columns& columns, const PairContext& context);

}  // namespace hubfront
