// Values for pairs of nodes as one table gives them, before its labels are matched to the nodes.
#pragma once

#include <optional>

#include "hubfront/instance.hpp"
#include "import/sheet.hpp"

namespace hubfront {

/// The origins or the destinations of a table.
struct Axis {
  int size = 0;
  /// None, one or two lists of labels; names come before identifiers.
  std::vector<std::vector<std::string>> labels;
};

struct PairTable {
  std::string source;
  Axis origins;
  Axis destinations;
  bool is_long = false;     ///< It need not name every node, and its order means nothing.
  Matrix values;            ///< Origin by origin.
  std::vector<bool> given;  ///< Whether each cell has a value.
};

/// Returns nothing if no row has headings for origin and destination. `value_names` are the headings that the
/// value may have where there are several other columns. Throws InputError.
std::optional<PairTable> read_long_table(const Sheet& sheet, const std::vector<std::string>& value_names,
                                         const TableOptions& options);

/// A square block of numbers, with up to two rows and two columns of labels. Throws InputError.
PairTable read_grid(const Sheet& sheet, const TableOptions& options);

}  // namespace hubfront
