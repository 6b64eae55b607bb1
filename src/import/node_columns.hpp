// Says what each column of a table of nodes is.
#pragma once

#include "import/columns.hpp"
#include "import/node_table.hpp"

namespace hubfront {

/// The keys are those of a node, and "geometry" for both coordinates in one cell. Throws InputError.
Columns find_node_columns(const Sheet& sheet, const TableChoices& choices);

/// Gives the keys "name" and "id" to the best columns for them, and returns all that could identify the rows.
std::vector<KeyColumn> find_key_columns(Columns& columns, const std::vector<int>& rows,
                                        const TextOptions& options);

}  // namespace hubfront
