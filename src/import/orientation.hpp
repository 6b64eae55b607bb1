// Whether the rows of a matrix are its origins, as the words round it say.
#pragma once

#include <string>
#include <vector>

#include "import/pair_table.hpp"

namespace hubfront {

/// The texts round a matrix that are no labels.
struct Captions {
  std::vector<std::string> titles;
  std::vector<std::string> corners;
  std::vector<std::string> of_rows;     ///< Beside the labels of the rows, or just above them.
  std::vector<std::string> of_columns;  ///< Above the labels of the columns, or just before them.
};

/// It warns if they are, since the custom is the other way. Throws InputError if the captions contradict each
/// other.
bool rows_are_destinations(const Captions& captions, const std::string& source, const PairContext& context);

}  // namespace hubfront
