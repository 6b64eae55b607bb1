// Says which node each origin and destination of a table is.
#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "import/pair_table.hpp"
#include "model/flags.hpp"
#include "model/globe.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

std::vector<int> in_order(std::size_t size) {
  std::vector<int> nodes(size);
  std::iota(nodes.begin(), nodes.end(), 0);
  return nodes;
}

/// A routing service moves each point to the nearest road, so a point keeps its turn unless another node is
/// clearly nearer.
std::vector<int> by_location(const Axis& axis, const PairTable& table, const NodeTable& nodes,
                             const TableChoices& choices) {
  constexpr double kNearKm = 0.2;
  constexpr double kFarKm = 25;
  const std::vector<int> all = in_order(axis.size);
  std::vector<int> matched = all;
  for (const int point : all) {
    const auto km = [&](int node) {
      return great_circle_km(axis.locations[point][1], axis.locations[point][0],
                             nodes.nodes[node].lat.value_or(0), nodes.nodes[node].lon.value_or(0));
    };
    const int nearest = km(point) <= kNearKm ? point : std::ranges::min(all, {}, km);
    if (2 * km(nearest) < km(point)) matched[point] = nearest;
    if (km(matched[point]) <= kFarKm &&
        std::count(matched.begin(), matched.begin() + point, matched[point]) == 0)
      continue;
    throw InputError(fmt::format(
        "{}: point {} is at no place of its own in {}, and the nearest, {}, is {:.1f} km away; the service "
        "takes the longitude first, and {} says that the points are in the order of the places",
        table.source, point + 1, nodes.source, nodes.quoted(nearest), km(nearest),
        choices.flag("count-from", "1")));
  }
  return matched;
}

Matching match_without_labels(const PairTable& table, const NodeTable& nodes, const PairContext& context) {
  const std::size_t n = nodes.nodes.size();
  if (std::cmp_not_equal(table.origins.size, n)) {
    throw InputError(
        fmt::format("{}: the matrix has {} and {}, but {} has {} nodes; remove any totals that have no label",
                    table.source, counted(table.origins.size, "row"),
                    counted(table.destinations.size, "column"), nodes.source, n));
  }
  const TableChoices& choices = context.choices;
  const bool on_globe =
      std::ranges::all_of(nodes.nodes, [](const Node& node) { return node.lat.has_value(); });
  if (on_globe && table.origins.locations.size() == n && table.destinations.locations.size() == n &&
      !choices.count_from)
    return {by_location(table.origins, table, nodes, choices),
            by_location(table.destinations, table, nodes, choices)};
  for (const KeyColumn& key : nodes.keys) {
    Labels sorted = key.labels;
    std::ranges::sort(sorted, {}, counting_number);
    if (key.kind == KeyColumn::other || sorted == key.labels || !counts_up(sorted) || choices.count_from)
      continue;
    throw InputError(
        fmt::format("{}: it has no labels, so it may follow the rows of {}, or the numbers in its column {}; "
                    "say the first with {}, or sort that table",
                    table.source, nodes.source, key.title, choices.flag("count-from", "1")));
  }
  if (!nodes.keys.empty())
    context.tell(Severity::note, table.source,
                 fmt::format("it has no labels, so it follows the order of {}, which starts with {}",
                             nodes.source, nodes.quoted(0)));
  return {in_order(n), in_order(n)};
}

/// One way to read the labels of the origins, and then those of the destinations.
struct LabelReading {
  KeyColumn::Kind kind;
  std::string name;  ///< Of the way, for a message.
  std::string flag;  ///< That which chooses it.
  std::vector<int> nodes;
};

std::vector<LabelReading> readings_of(const Labels& labels, const NodeTable& nodes,
                                      const TableChoices& choices) {
  std::vector<LabelReading> readings;
  const auto attempt = [&](LabelReading reading, const auto& node_of) {
    for (const std::string& label : labels) {
      const int node = node_of(label);
      if (node < 0 || node >= std::ssize(nodes.nodes)) return;
      reading.nodes.push_back(node);
    }
    readings.push_back(std::move(reading));
  };
  const bool asked = choices.count_from && counting_number(labels[0]);
  // Numbers may count the nodes, unless the nodes have numbers of their own, among which a label may be a
  // slip.
  bool may_count = true;
  for (const KeyColumn& key : nodes.keys) {
    may_count = may_count && (key.kind == KeyColumn::other || !parse_number(key.labels[0]));
    const LabelIndex index(key.labels);
    if (!asked)
      attempt({key.kind, "the column " + key.title, fmt::format("{} nodes.id=HEADING", flags::kColumn), {}},
              [&](const std::string& label) { return index.find(label).value_or(-1); });
  }
  for (const int first : {0, 1}) {
    if (asked ? choices.count_from != first : !may_count) continue;
    attempt({KeyColumn::other,
             fmt::format("the order of the rows, counted from {},", first),
             choices.flag("count-from", std::to_string(first)),
             {}},
            [&](const std::string& label) { return counting_number(label).value_or(-1) - first; });
  }
  std::ranges::stable_sort(readings, {}, &LabelReading::kind);
  return readings;
}

/// Reports the labels against the column of the nodes that has most of them.
[[noreturn]] void refuse_unknown(const Labels& labels, const PairTable& table, const NodeTable& nodes,
                                 const TableChoices& choices) {
  const auto strangers = [&](const KeyColumn& key) {
    const LabelIndex index(key.labels);
    std::set<std::string> unknown;
    std::ranges::copy_if(labels, std::inserter(unknown, unknown.end()),
                         [&](const std::string& label) { return !index.find(label); });
    return unknown;
  };
  const auto best =
      std::ranges::min_element(nodes.keys, {}, [&](const KeyColumn& key) { return strangers(key).size(); });
  InputErrors errors;
  if (best != nodes.keys.end() && strangers(*best).size() < std::set(labels.begin(), labels.end()).size()) {
    for (const std::string& label : strangers(*best))
      errors.add("", errors.full() ? ""
                                   : fmt::format("{} (the nodes are those of {})",
                                                 unknown_word("node", label, best->labels), nodes.source));
  }
  errors.throw_if_any(table.source);
  throw InputError(
      fmt::format("{}: labels such as {} name no nodes of {}, and do not count its {}; a table of nodes ({}) "
                  "needs a column with these labels, unless {} says that they count its rows",
                  table.source, in_quotes(std::ranges::max(labels, {}, counting_number)), nodes.source,
                  counted(nodes.nodes.size(), "node"), flags::kNodes, choices.flag("count-from", "1")));
}

}  // namespace

Matching match_labels(const PairTable& table, const NodeTable& nodes, const PairContext& context) {
  if (table.origins.labels.empty()) return match_without_labels(table, nodes, context);
  Labels labels = table.origins.labels;
  labels.insert(labels.end(), table.destinations.labels.begin(), table.destinations.labels.end());
  const std::vector<LabelReading> readings = readings_of(labels, nodes, context.choices);
  if (readings.empty()) refuse_unknown(labels, table, nodes, context.choices);
  const LabelReading& best = readings[0];
  for (const LabelReading& other : readings) {
    if (other.kind != best.kind || other.nodes == best.nodes) continue;
    const auto at = std::ranges::mismatch(best.nodes, other.nodes).in1 - best.nodes.begin();
    throw InputError(
        fmt::format("{}: the label {} is {} by {} of {}, but {} by {} there; say which with {}{}",
                    table.source, in_quotes(labels[at]), nodes.quoted(best.nodes[at]), best.name,
                    nodes.source, nodes.quoted(other.nodes[at]), other.name, best.flag,
                    other.flag == best.flag ? "" : " or " + other.flag));
  }
  if (best.kind != KeyColumn::name)
    context.tell(Severity::note, table.source,
                 fmt::format("its labels follow {} of {}", best.name, nodes.source));

  const auto middle = best.nodes.begin() + table.origins.size;
  Matching matching{{{best.nodes.begin(), middle}, {middle, best.nodes.end()}}};
  for (int side = 0; side < 2 && !table.is_long; ++side) {
    std::set<int> seen;
    for (const int node : matching[side]) {
      if (!seen.insert(node).second)
        throw InputError(fmt::format("{}: there are two {}s for {}, so this is no matrix; {}", table.source,
                                     side == 0 ? "row" : "column", nodes.quoted(node),
                                     context.long_table_advice()));
    }
  }
  return matching;
}

}  // namespace hubfront
