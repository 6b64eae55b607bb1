// Puts the values of a table into the order of the nodes, and settles what its gaps mean.
#pragma once

#include "import/matching.hpp"

namespace hubfront {

/// A missing flow is 0. In the other matrices only the diagonal may be missing, or one whole direction of
/// every pair, which then mirrors the other. A link with no route gets a large value. Throws InputError.
Matrix fill_matrix(const PairTable& table, const Matching& matching, const NodeTable& nodes,
                   const PairContext& context);

}  // namespace hubfront
