// The table of nodes: one row each, with the keys of the instance file in any of their usual words.
#pragma once

#include <set>

#include "import/columns.hpp"
#include "import/labels.hpp"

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
  std::vector<KeyColumn> keys{};    ///< If the nodes have names, the first holds those.
  std::set<std::string> columns{};  ///< The keys that it has a column for.
  /// The units that its columns of times name, and that in which the servers handle `service_rate` arrivals.
  std::map<std::string, std::optional<TimeUnit>> time_units{};
  /// The headings of the columns that were read as `collect` or `deliver` by another word, for each of those
  /// keys.
  std::map<std::string, std::string> other_words_for_demand{};
  /// The cells of the column `served_by` by node, before their names are looked up.
  std::map<int, std::string> hub_lists{};

  /// For a message: its name in quotation marks, or such as "node 3" if it has none.
  [[nodiscard]] std::string quoted(int node) const;
};

/// The keys are those of a node but its name, and "geometry" for both coordinates in one cell. Throws
/// InputError.
Columns find_node_columns(const Sheet& sheet, const TableChoices& choices);

/// Gives the keys "name" and "id" to the best columns for them, and returns all the others that could
/// identify the rows.
std::vector<KeyColumn> find_key_columns(Columns& columns, const std::vector<int>& rows);

/// Throws InputError with every problem.
NodeTable read_node_table(const Sheet& sheet, const TableOptions& options,
                          const TableChoices& choices = {"nodes"});

/// The nodes of all the tables, in their order. A place that several of them list has the values of each.
/// Throws InputError where those differ.
NodeTable join_node_tables(std::vector<NodeTable> tables, const TextOptions& options);

/// Gives the nodes their `served_by`. A cell has one label, or several between semicolons, bars or commas.
/// Throws InputError for a label that is no place.
void resolve_hub_lists(NodeTable& table, const KnownPlaces& places);

}  // namespace hubfront
