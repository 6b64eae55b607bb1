#include "import/table_places.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "model/limits.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

/// The rows of a square matrix are all its places, unless it is a triangle that starts one place late.
bool has_all_in_rows(const PairTable& table) {
  if (table.is_long || table.origins.size != table.destinations.size) return false;
  if (table.origins.labels.empty() || table.destinations.labels.empty()) return true;
  const Labels& rows = table.origins.labels[0];
  const Labels& columns = table.destinations.labels[0];
  const bool is_late = std::equal(rows.begin(), rows.end() - 1, columns.begin() + 1) ||
                       std::equal(columns.begin(), columns.end() - 1, rows.begin() + 1);
  return !is_late || rows == columns || (counts_up(rows) && counts_up(columns));
}

/// Each list of labels, over both axes.
std::vector<Labels> joined_labels(const PairTable& table) {
  const std::size_t count = std::min(table.origins.labels.size(), table.destinations.labels.size());
  std::vector<Labels> lists(count);
  std::set<std::string> keys;
  const bool columns_first = !table.is_long && table.destinations.size > table.origins.size;
  for (const Axis* axis : {columns_first ? &table.destinations : &table.origins,
                           columns_first ? &table.origins : &table.destinations}) {
    for (int i = 0; count > 0 && i < axis->size; ++i) {
      if (!keys.insert(name_key(canonical_label(axis->labels[0][i]))).second) continue;
      for (std::size_t list = 0; list < count; ++list) lists[list].push_back(axis->labels[list][i]);
    }
  }
  if (count == 0 || !std::ranges::all_of(
                        lists[0], [](const std::string& label) { return parse_number(label).has_value(); }))
    return lists;
  std::vector<std::size_t> order(lists[0].size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t i) { return parse_number(lists[0][i]); });
  for (Labels& labels : lists) {
    const Labels unsorted = labels;
    for (std::size_t i = 0; i < order.size(); ++i) labels[i] = unsorted[order[i]];
  }
  return lists;
}

void set_names(NodeTable& table) {
  for (std::size_t i = 0; i < table.nodes.size(); ++i) table.nodes[i].name = table.keys[0].labels[i];
}

}  // namespace

NodeTable places_of(const PairTable& table) {
  const bool columns_name_them = table.origins.labels.empty() ||
                                 (!table.destinations.labels.empty() && counts_up(table.origins.labels[0]) &&
                                  !counting_number(table.destinations.labels[0][0]));
  const std::vector<Labels> lists = !has_all_in_rows(table) ? joined_labels(table)
                                    : columns_name_them     ? table.destinations.labels
                                                            : table.origins.labels;
  NodeTable nodes{table.source, std::vector<Node>(lists.empty() ? table.origins.size : lists[0].size())};
  if (nodes.nodes.size() > kMaxNodes)
    throw TooManyNodes(fmt::format("{}: {} places are more than the limit of {} nodes", table.source,
                                   nodes.nodes.size(), kMaxNodes));
  for (const Labels& labels : lists)
    nodes.keys.push_back(
        {nodes.keys.empty() ? KeyColumn::name : KeyColumn::identifier, "of identifiers", labels});
  if (lists.empty()) return nodes;
  std::set<std::string> seen;
  for (const std::string& name : lists[0]) {
    if (!seen.insert(name).second)
      throw InputError(fmt::format("{}: the label {} stands twice", table.source, in_quotes(name)));
  }
  set_names(nodes);
  return nodes;
}

NodeTable nodes_from_labels(const std::vector<const PairTable*>& tables) {
  std::vector<NodeTable> candidates;
  for (const PairTable* table : tables) candidates.push_back(places_of(*table));
  const NodeTable& whole = candidates[std::min<std::size_t>(1, tables.size() - 1)];
  const std::size_t count = whole.nodes.size();
  const bool is_named = !whole.keys.empty() && !counts_up(whole.keys[0].labels);
  const LabelIndex index(is_named ? whole.keys[0].labels : Labels());
  const auto has_them_all = [&](const NodeTable& nodes) {
    std::set<std::optional<int>> found{std::nullopt};
    for (const Node& node : nodes.nodes) found.insert(index.find(node.name));
    return nodes.nodes.size() == count && (!is_named || found.size() == count + 1);
  };
  const auto rank = [&](std::size_t i) {
    const NodeTable& nodes = candidates[i];
    return std::tuple(!has_them_all(nodes), nodes.keys.empty(),
                      !nodes.keys.empty() && counts_up(nodes.keys[0].labels), !has_all_in_rows(*tables[i]));
  };
  std::size_t best = 0;
  for (std::size_t i = 1; i < tables.size(); ++i) best = rank(i) < rank(best) ? i : best;
  NodeTable& nodes = candidates[best];
  const auto located = std::ranges::find_if(
      tables, [&](const PairTable* table) { return table->origins.locations.size() == count; });
  for (std::size_t i = 0; located != tables.end() && i < count; ++i) {
    nodes.nodes[i].lon = (*located)->origins.locations[i][0];
    nodes.nodes[i].lat = (*located)->origins.locations[i][1];
  }
  return std::move(nodes);
}

void name_nodes(NodeTable& nodes, const std::vector<const PairTable*>& tables, const TextOptions& options) {
  const NodeTable labelled = nodes_from_labels(tables);
  if (labelled.keys.empty()) return;
  const Labels& labels = labelled.keys[0].labels;
  const auto holds_them = [&](const KeyColumn& key) {
    const LabelIndex index(key.labels);
    return std::ranges::all_of(labels,
                               [&](const std::string& label) { return index.find(label).has_value(); });
  };
  if (const auto key = std::ranges::find_if(nodes.keys, holds_them); key != nodes.keys.end()) {
    if (counts_up(labels) && key->kind == KeyColumn::other) return;  // They may as well count the rows.
    std::rotate(nodes.keys.begin(), key, key + 1);
    options.tell(Severity::note, fmt::format("{}: {} has the labels of {}, so it is taken for the names",
                                             nodes.source, nodes.keys[0].title, labelled.source));
  } else if (labels.size() == nodes.nodes.size()) {
    nodes.keys = labelled.keys;
    options.tell(
        Severity::warning,
        fmt::format("{}: there is no column of names, so the rows are taken to be in the order of {}",
                    nodes.source, labelled.source));
  } else {
    return;
  }
  set_names(nodes);
}

}  // namespace hubfront
