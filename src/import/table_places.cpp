// The places that the tables of pairs name, for when no table of nodes does.
#include <fmt/format.h>

#include <algorithm>

#include "import/pair_table.hpp"
#include "model/flags.hpp"
#include "model/words.hpp"

namespace hubfront {

NodeTable places_of(const PairTable& table) {
  // A lower triangle without its diagonal has its first place only as a column, and its last only as a row.
  const Labels& rows = table.origins.labels;
  const Labels& columns = table.destinations.labels;
  const bool columns_lead =
      !table.is_long && (columns.size() > rows.size() || (columns.size() > 1 && columns[1] == rows[0] &&
                                                          std::ranges::count(rows, columns[0]) == 0));
  Labels names;
  std::set<std::string> seen;
  for (const Labels* labels : {columns_lead ? &columns : &rows, columns_lead ? &rows : &columns}) {
    for (const std::string& label : *labels) {
      if (seen.insert(name_key(canonical_label(label))).second) names.push_back(label);
    }
  }
  // R changes the labels of the columns, as in "New.York".
  const LabelIndex index(rows);
  if (std::ranges::all_of(columns, [&](const std::string& label) { return index.find(label).has_value(); }) &&
      are_distinct(rows) && !table.is_long)
    names = rows;
  if (names.size() > kMaxNodes) throw TooManyNodes(table.source, counted(names.size(), "place"));
  if (names.size() != rows.size() || table.is_long) {
    if (std::ranges::all_of(names, [](const std::string& name) { return parse_number(name).has_value(); }))
      std::ranges::sort(names, {}, parse_number);
  }
  NodeTable nodes{table.source, std::vector<Node>(names.empty() ? table.origins.size : 0)};
  for (const std::string& name : names) nodes.nodes.push_back({name});
  if (!names.empty()) nodes.keys.push_back({KeyColumn::name, "of labels", names});
  return nodes;
}

NodeTable nodes_from_labels(const std::vector<const PairTable*>& tables) {
  std::vector<NodeTable> candidates;
  for (const PairTable* table : tables) candidates.push_back(places_of(*table));
  const std::size_t count = candidates[std::min<std::size_t>(1, tables.size() - 1)].nodes.size();
  const auto has_names = [](const NodeTable& nodes) {
    return !nodes.keys.empty() && !counts_up(nodes.keys[0].labels);
  };
  // The flows may have a misspelt place in the stead of a true one.
  const auto is_whole = [&](const NodeTable& nodes) {
    const bool is_checked =
        &nodes == candidates.data() && tables.size() > 1 && has_names(nodes) && has_names(candidates[1]);
    return nodes.nodes.size() == count &&
           (!is_checked ||
            KnownPlaces{{}, {LabelIndex(candidates[1].keys[0].labels)}}.contains_all(nodes.keys[0].labels));
  };
  const auto rank = [&](std::size_t i) {
    return std::tuple(!is_whole(candidates[i]), candidates[i].keys.empty(), !has_names(candidates[i]),
                      tables[i]->is_long);
  };
  std::size_t best = 0;
  for (std::size_t i = 1; i < tables.size(); ++i) best = rank(i) < rank(best) ? i : best;
  NodeTable nodes = candidates[best];

  const auto unnamed = std::ranges::find_if_not(candidates, has_names);
  for (std::size_t i = 0; i < tables.size(); ++i) {
    const bool is_in_other_order = tables[i]->is_long ? i == best && !parse_number(nodes.nodes[0].name)
                                                      : !std::ranges::equal(candidates[i].nodes, nodes.nodes,
                                                                            {}, &Node::name, &Node::name);
    if (unnamed != candidates.end() && has_names(candidates[i]) && is_whole(candidates[i]) &&
        is_in_other_order) {
      throw InputError(
          fmt::format("{}: it does not name its places, and the other tables do not give them one order; "
                      "give it labels, or list the places in its order with {}",
                      unnamed->source, flags::kNodes));
    }
    for (std::size_t node = 0;
         tables[i]->origins.locations.size() == nodes.nodes.size() && node < nodes.nodes.size(); ++node) {
      nodes.nodes[node].lon = tables[i]->origins.locations[node][0];
      nodes.nodes[node].lat = tables[i]->origins.locations[node][1];
    }
  }
  return nodes;
}

}  // namespace hubfront
