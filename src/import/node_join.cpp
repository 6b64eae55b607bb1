// Joins several tables of nodes into one.
#include <fmt/format.h>

#include <algorithm>

#include "import/node_table.hpp"
#include "model/keys.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

const KeyColumn* key_of_kind(const NodeTable& table, KeyColumn::Kind kind) {
  const auto found = std::ranges::find(table.keys, kind, &KeyColumn::kind);
  return found == table.keys.end() ? nullptr : &*found;
}

[[noreturn]] void refuse_other_value(const NodeTable& table, int row, const char* key) {
  throw InputError(
      fmt::format("{}: {} has another {} in an earlier table of nodes; give it once, or give two places "
                  "different names",
                  table.source, table.quoted(row), key));
}

/// Gives a node the values that a later table has for it. `known` has the keys of the tables that listed it
/// before.
void merge(Node& node, const std::set<std::string>& known, const NodeTable& table, int row) {
  const Node& later = table.nodes[row];
  for (const Key<Node>& key : node_keys()) {
    if (!table.columns.contains(key.name) || is_among(key.name, "name served_by")) continue;
    const bool is_queue = key.type() == KeyType::special;
    if (known.contains(key.name) && (is_queue ? node.queue != later.queue : key.get(node) != key.get(later)))
      refuse_other_value(table, row, key.name);
    if (is_queue) node.queue = later.queue;
    if (!is_queue) key.set(node, key.get(later));
  }
}

}  // namespace

NodeTable join_node_tables(std::vector<NodeTable> tables, const TextOptions& options) {
  if (tables.size() == 1) return std::move(tables[0]);
  NodeTable all{"", {}, {{KeyColumn::name, "of names", {}}, {KeyColumn::identifier, "of identifiers", {}}}};
  Labels& names = all.keys[0].labels;
  Labels& ids = all.keys[1].labels;
  std::vector<std::set<std::string>> known;
  for (const NodeTable& table : tables) {
    const KeyColumn* own_names = key_of_kind(table, KeyColumn::name);
    const KeyColumn* own_ids = key_of_kind(table, KeyColumn::identifier);
    if (own_names == nullptr && own_ids == nullptr)
      throw InputError(table.source +
                       ": to be joined, a table of nodes needs a column of names or of identifiers");
    for (const auto& [key, unit] : table.time_units) {
      if (all.time_units.try_emplace(key, unit).first->second == unit) continue;
      throw InputError(
          fmt::format("{}: its {} does not name the same unit as that of an earlier table; write them alike",
                      table.source, key));
    }
    // Two rows are one place if they have the same name, or the same identifier where either has no name.
    const LabelIndex by_name(names);
    const LabelIndex by_id(ids);
    for (int row = 0; row < std::ssize(table.nodes); ++row) {
      int node = own_names != nullptr ? by_name.find(own_names->labels[row]).value_or(-1) : -1;
      const int same_id = own_ids != nullptr ? by_id.find(own_ids->labels[row]).value_or(-1) : -1;
      if (node < 0 && same_id >= 0 && (own_names == nullptr || names[same_id].empty())) node = same_id;
      if (node < 0) {
        node = static_cast<int>(all.nodes.size());
        all.nodes.push_back({table.nodes[row].name});
        known.resize(all.nodes.size());
        names.resize(all.nodes.size());
        ids.resize(all.nodes.size());
      }
      merge(all.nodes[node], known[node], table, row);
      if (const auto list = table.hub_lists.find(row);
          list != table.hub_lists.end() &&
          all.hub_lists.try_emplace(node, list->second).first->second != list->second)
        refuse_other_value(table, row, "served_by");
      known[node].insert(table.columns.begin(), table.columns.end());
      if (own_names != nullptr && names[node].empty())
        all.nodes[node].name = names[node] = own_names->labels[row];
      if (own_ids != nullptr && ids[node].empty()) ids[node] = own_ids->labels[row];
    }
    all.source += (all.source.empty() ? "" : " and ") + table.source;
    all.other_words_for_demand.insert(table.other_words_for_demand.begin(),
                                      table.other_words_for_demand.end());
    all.columns.insert(table.columns.begin(), table.columns.end());
    if (all.nodes.size() > kMaxNodes)
      throw TooManyNodes(all.source, counted(all.nodes.size(), "place"), kMaxNodes);
  }
  options.tell(Severity::note,
               fmt::format("{} are joined into {}", all.source, counted(all.nodes.size(), "place")));
  return all;
}

}  // namespace hubfront
