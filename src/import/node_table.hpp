// The table of nodes: one row each, with the keys of the instance file in any of their usual words.
#pragma once

#include "hubfront/instance.hpp"
#include "import/choices.hpp"
#include "import/durations.hpp"
#include "import/labels.hpp"
#include "import/sheet.hpp"

namespace hubfront {

/// A column with a different label for each node, by which other tables might name the nodes.
struct KeyColumn {
  /// Where two of them fit the labels of a table, the one of the earlier kind is meant.
  enum Kind { name, identifier, other } kind;
  std::string title;
  Labels labels;
};

struct NodeTable {
  std::string source;
  std::vector<Node> nodes;
  std::vector<KeyColumn> keys{};  ///< If the nodes have names, the first holds those.
  std::optional<TimeUnit> stop_time_unit{};

  /// For a message: its name in quotation marks, or such as "node 3" if it has none.
  [[nodiscard]] std::string quoted(int node) const;
};

/// Throws InputError with every problem.
NodeTable read_node_table(const Sheet& sheet, const TableOptions& options,
                          const TableChoices& choices = {"nodes"});

}  // namespace hubfront
