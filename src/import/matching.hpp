// Puts the cells of a table into the order of the nodes, by their labels.
#pragma once

#include "import/node_table.hpp"
#include "import/pair_table.hpp"

namespace hubfront {

/// Nodes with nothing but names, for when there is no node table: from the first matrix with labels, or else
/// from all the long tables.
NodeTable nodes_from_labels(const std::vector<const PairTable*>& tables);

/// A missing flow is 0. In the other matrices only the diagonal may be missing, or one whole direction of
/// every pair, which then mirrors the other. Throws InputError.
Matrix align(const PairTable& table, const NodeTable& nodes, bool is_flow, const TextOptions& options);

}  // namespace hubfront
