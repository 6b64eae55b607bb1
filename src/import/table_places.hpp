// The places that the tables of pairs name, for when no table of nodes does.
#pragma once

#include "import/node_table.hpp"
#include "import/pair_table.hpp"

namespace hubfront {

/// Nodes with nothing but the table's labels, if it has those. Throws InputError.
NodeTable places_of(const PairTable& table);

/// From the table that names them best. The first is that of the flows, which may leave places out.
NodeTable nodes_from_labels(const std::vector<const PairTable*>& tables);

/// Gives names to nodes that have none: from a column that has the tables' labels, or else from those in
/// their order.
void name_nodes(NodeTable& nodes, const std::vector<const PairTable*>& tables, const TextOptions& options);

}  // namespace hubfront
