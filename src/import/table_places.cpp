// The places that the tables of pairs name, for when no table of nodes does.
#include <fmt/format.h>

#include <algorithm>

#include "import/pair_table.hpp"
#include "model/flags.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

/// Every label of a table once, in the order that the table suggests.
Labels all_labels(const PairTable& table) {
  const Labels& rows = table.origins.labels;
  const Labels& columns = table.destinations.labels;
  // The rows are preferred, because R changes the labels of the columns, as in "New.York".
  const LabelIndex row_index(rows);
  const auto is_row = [&](const std::string& label) { return row_index.find(label).has_value(); };
  if (!table.is_long && are_distinct(rows) && std::ranges::all_of(columns, is_row)) return rows;
  // A lower triangle without its diagonal has its first place only as a column, and its last only as a row.
  const bool is_triangle = columns.size() > 1 && columns[1] == rows[0] && !is_row(columns[0]);
  const bool columns_lead = !table.is_long && (columns.size() > rows.size() || is_triangle);
  Labels names;
  std::set<std::string> seen;
  for (const Labels* labels : {columns_lead ? &columns : &rows, columns_lead ? &rows : &columns}) {
    for (const std::string& label : *labels) {
      if (seen.insert(name_key(canonical_label(label))).second) names.push_back(label);
    }
  }
  const auto is_number = [](const std::string& name) { return parse_number(name).has_value(); };
  if ((table.is_long || names.size() != rows.size()) && std::ranges::all_of(names, is_number))
    std::ranges::sort(names, {}, parse_number);
  return names;
}

bool has_names(const NodeTable& nodes) { return !nodes.keys.empty() && !counts_up(nodes.keys[0].labels); }

/// Whether a table has every place. The first is that of the flows, which may leave places out or misspell
/// one, so it is compared with the second, which is of costs or times and has them all.
bool is_complete(const std::vector<NodeTable>& places, std::size_t table) {
  if (places.size() == 1) return true;
  if (places[table].nodes.size() != places[1].nodes.size()) return false;
  return table > 0 || !has_names(places[0]) || !has_names(places[1]) ||
         KnownPlaces{{}, {LabelIndex(places[1].keys[0].labels)}}.contains_all(places[0].keys[0].labels);
}

}  // namespace

NodeTable places_of(const PairTable& table) {
  const Labels names = all_labels(table);
  if (names.size() > kMaxMatrixNodes) throw TooManyNodes(table.source, counted(names.size(), "place"));
  NodeTable nodes{table.source, std::vector<Node>(names.empty() ? table.origins.size : 0)};
  for (const std::string& name : names) nodes.nodes.push_back({name});
  if (!names.empty()) nodes.keys.push_back({KeyColumn::name, "of labels", names});
  return nodes;
}

NodeTable nodes_from_labels(const std::vector<const PairTable*>& tables) {
  std::vector<NodeTable> places;
  for (const PairTable* table : tables) places.push_back(places_of(*table));
  // The best table is complete, has labels, has names among those, and is a matrix, in that order of weight.
  const auto faults = [&](std::size_t i) {
    return std::tuple(!is_complete(places, i), places[i].keys.empty(), !has_names(places[i]),
                      tables[i]->is_long);
  };
  std::size_t best = 0;
  for (std::size_t i = 1; i < tables.size(); ++i) best = faults(i) < faults(best) ? i : best;
  NodeTable nodes = places[best];

  // A table without names follows the order of the nodes, so the other tables must leave no doubt of that.
  const auto unnamed = std::ranges::find_if_not(places, has_names);
  for (std::size_t i = 0; unnamed != places.end() && i < tables.size(); ++i) {
    const bool casts_doubt =
        tables[i]->is_long ? i == best && !parse_number(nodes.nodes[0].name)
                           : !std::ranges::equal(places[i].nodes, nodes.nodes, {}, &Node::name, &Node::name);
    if (casts_doubt && has_names(places[i]) && is_complete(places, i)) {
      throw InputError(
          fmt::format("{}: it does not name its places, and the other tables do not give them one order; "
                      "give it labels, or list the places in its order with {}",
                      unnamed->source, flags::kNodes));
    }
  }
  for (const PairTable* table : tables) {
    const auto& locations = table->origins.locations;
    if (locations.size() != nodes.nodes.size()) continue;
    for (std::size_t node = 0; node < locations.size(); ++node) {
      nodes.nodes[node].lon = locations[node][0];
      nodes.nodes[node].lat = locations[node][1];
    }
  }
  return nodes;
}

}  // namespace hubfront
