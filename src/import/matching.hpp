// Says which node each origin and destination of a table is, by their labels.
#pragma once

#include "import/node_table.hpp"
#include "import/pair_table.hpp"

namespace hubfront {

/// The node of each origin, and of each destination.
using Matching = std::array<std::vector<int>, 2>;

/// Throws InputError if a label is no node, or if the labels can be read in two ways.
Matching match_labels(const PairTable& table, const NodeTable& nodes, const PairContext& context);

}  // namespace hubfront
