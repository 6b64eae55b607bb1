// A file of values for pairs of nodes, in any of its formats.
#pragma once

#include <variant>

#include "import/import.hpp"
#include "import/pair_table.hpp"

namespace hubfront {

/// A sheet may be read several times, as more becomes known of the places. The other formats leave no doubt.
using PairFile = std::variant<Sheet, PairTable>;

/// Throws InputError.
PairFile load_pair_file(const TableInput& input, const PairContext& context);

}  // namespace hubfront
