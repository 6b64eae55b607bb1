// The table of nodes: one row each, with the keys of the instance file under their usual spellings.
#pragma once

#include "hubfront/instance.hpp"
#include "import/sheet.hpp"

namespace hubfront {

struct NodeTable {
  std::string source;
  std::vector<Node> nodes;
  std::vector<std::string> ids;  ///< By which matrices may name the nodes too; empty without such a column.
};

/// Throws InputError with every problem.
NodeTable read_node_table(const Sheet& sheet, const TableOptions& options);

}  // namespace hubfront
