#include "import/matching.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

#include "hubfront/error.hpp"
#include "io/names.hpp"
#include "model/fuzzy.hpp"
#include "model/limits.hpp"
#include "model/problems.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

using Labels = std::vector<std::string>;
/// For each label, its node.
using Matches = std::vector<std::optional<int>>;

bool is_complete(const Matches& matches) {
  return std::count(matches.begin(), matches.end(), std::nullopt) == 0;
}

/// So that 7, 07 and 7.0 are one label.
std::string canonical(const std::string& label) {
  const std::optional<double> number = parse_number(label);
  return number ? fmt::format("{}", *number) : label;
}

Labels canonical(Labels labels) {
  for (std::string& label : labels) label = canonical(label);
  return labels;
}

Labels names_of(const NodeTable& table) {
  Labels names;
  for (const Node& node : table.nodes) names.push_back(node.name);
  return names;
}

Matches match(const Labels& labels, const Labels& known) {
  const NameIndex spelled(known);
  const NameIndex numbered(canonical(known));
  Matches matches;
  for (const std::string& label : labels)
    matches.push_back(spelled.find(label) ? spelled.find(label) : numbered.find(canonical(label)));
  return matches;
}

class Aligner {
 public:
  Aligner(const PairTable& table, const NodeTable& nodes, bool is_flow, const TextOptions& options)
      : table_(table),
        nodes_(nodes),
        options_(options),
        is_flow_(is_flow),
        names_(names_of(nodes)),
        n_(static_cast<int>(names_.size())) {}

  Matrix align() {
    const Axis& origins = table_.origins;
    const Axis& destinations = table_.destinations;
    if (origins.labels.empty() && destinations.labels.empty() && !names_[0].empty()) {
      tell("note", "the matrix has no labels, so it is taken to be in the order of " + nodes_.source);
    }
    // Where only one side has labels, the other is in the same order.
    const std::vector<int> rows = resolve(origins.labels.empty() ? destinations : origins, "row");
    const std::vector<int> columns = destinations.labels.empty() ? rows : resolve(destinations, "column");
    problems_.throw_if_any(table_.source);

    matrix_.mode.resize(static_cast<std::size_t>(n_) * n_);
    given_.resize(matrix_.mode.size());
    for (std::size_t cell = 0; cell < table_.given.size(); ++cell) {
      if (!table_.given[cell]) continue;
      const int from = rows[cell / columns.size()];
      const int to = columns[cell % columns.size()];
      if (given_[from * n_ + to])
        problems_.add("", pair_name(from, to) + " is given twice, under two spellings",
                      "a pair is given twice");
      given_[from * n_ + to] = true;
      set_cell(matrix_, from * n_ + to, table_.values.at(cell));
    }
    fill_gaps();
    problems_.throw_if_any(table_.source);
    return std::move(matrix_);
  }

 private:
  void tell(const char* kind, const std::string& text) const {
    options_.tell(fmt::format("{}: {}: {}", kind, table_.source, text));
  }

  /// A site has no flow, so a table of flows need not list it.
  [[nodiscard]] bool may_be_absent(int node) const { return is_flow_ && nodes_.nodes[node].site_only; }

  [[nodiscard]] std::string pair_name(int from, int to) const {
    const auto name = [&](int node) {
      return names_[node].empty() ? fmt::format("node {}", node) : in_quotes(names_[node]);
    };
    return name(from) + " to " + name(to);
  }

  /// Numbers that are no names nor identifiers may count the nodes, if the table uses all of 0 to n - 1 or 1
  /// to n.
  [[nodiscard]] Labels counting_labels() const {
    std::set<std::string> used;
    for (const Axis* axis : {&table_.origins, &table_.destinations}) {
      if (axis->labels.size() != 1) continue;
      for (const std::string& label : axis->labels[0]) used.insert(canonical(label));
    }
    Labels counted;
    for (int node = 0; node < n_; ++node)
      counted.push_back(std::to_string(node + (used.contains("0") ? 0 : 1)));
    return std::set(counted.begin(), counted.end()) == used ? counted : Labels();
  }

  Matches best_matches(const Axis& axis) {
    Matches by_name = match(axis.labels[0], names_);
    if (is_complete(by_name)) return by_name;
    for (const Labels& labels : axis.labels) {
      for (const Labels* known : {&std::as_const(names_), &nodes_.ids}) {
        Matches matches = match(labels, *known);
        const auto agrees = [](const std::optional<int>& named, const std::optional<int>& other) {
          return !named || named == other;
        };
        const bool by_second_list = &labels != axis.labels.data();
        if (!is_complete(matches) ||
            (by_second_list && !std::equal(by_name.begin(), by_name.end(), matches.begin(), agrees)))
          continue;
        if (by_second_list)
          tell("warning",
               fmt::format("{} is no name of a node, so the second list of labels is used",
                           in_quotes(axis.labels[0][std::find(by_name.begin(), by_name.end(), std::nullopt) -
                                                    by_name.begin()])));
        return matches;
      }
    }
    Matches by_count = match(axis.labels[0], nodes_.ids.empty() ? counting_labels() : Labels());
    if (!is_complete(by_count)) return by_name;
    if (!std::exchange(counted_, true))
      tell("note", "the labels count the nodes, so they are taken to follow the order of " + nodes_.source);
    return by_count;
  }

  std::vector<int> resolve(const Axis& axis, const char* side) {
    std::vector<int> nodes(axis.size);
    std::iota(nodes.begin(), nodes.end(), 0);
    if (axis.labels.empty() || names_[0].empty()) {
      if (axis.size != n_)
        throw InputError(fmt::format("{}: the matrix has {} rows, but {} has {} nodes", table_.source,
                                     axis.size, nodes_.source, n_));
      return nodes;
    }
    const Matches matches = best_matches(axis);
    const std::string kind = table_.is_long ? "node" : fmt::format("{} label", side);
    std::vector<bool> seen(n_);
    for (int i = 0; i < axis.size; ++i) {
      if (!matches[i]) {
        problems_.add("", problems_.full()
                              ? ""
                              : fmt::format("{} (the nodes are those of {})",
                                            unknown_word(kind, axis.labels[0][i], names_), nodes_.source));
        continue;
      }
      nodes[i] = matches[i].value_or(0);
      if (seen[nodes[i]] && !table_.is_long)
        problems_.add("", fmt::format("there are two {}s for {}", side, in_quotes(names_[nodes[i]])));
      seen[nodes[i]] = true;
    }
    for (int node = 0; node < n_ && !table_.is_long && is_complete(matches); ++node) {
      if (!seen[node] && !may_be_absent(node))
        problems_.add("", fmt::format("there is no {} for {}, which {} has", side, in_quotes(names_[node]),
                                      nodes_.source));
    }
    return nodes;
  }

  void fill_gaps() {
    std::size_t missing = 0;
    std::size_t both_ways = 0;
    std::pair<int, int> first;
    bool whole_triangle = true;
    for (int cell = 0; cell < n_ * n_; ++cell) {
      const int from = cell / n_;
      const int to = cell % n_;
      if (from == to || may_be_absent(from) || may_be_absent(to)) continue;
      both_ways += given_[cell] && given_[to * n_ + from] ? 1 : 0;
      whole_triangle = whole_triangle && (given_[cell] || given_[to * n_ + from]);
      if (!given_[cell] && missing++ == 0) first = {from, to};
    }
    if (missing == 0) return;
    const std::string gaps =
        fmt::format("{} pair{} no value, first {}", missing, missing == 1 ? " has" : "s have",
                    pair_name(first.first, first.second));
    if (is_flow_) return tell("warning", gaps + "; their flow is taken to be 0");
    if (both_ways > 0 || !whole_triangle)
      return problems_.add("", gaps +
                                   "; give every pair, or one direction of every pair (write a large value "
                                   "for a link that must not be used)");
    tell("note", "only one direction of each pair is given, so the other is taken to be the same");
    for (int cell = 0; cell < n_ * n_; ++cell) {
      if (!given_[cell]) set_cell(matrix_, cell, matrix_.at(cell % n_ * n_ + cell / n_));
    }
  }

  const PairTable& table_;
  const NodeTable& nodes_;
  const TextOptions& options_;
  bool is_flow_;
  Labels names_;
  int n_;
  bool counted_ = false;
  Problems problems_;
  Matrix matrix_;
  std::vector<bool> given_;
};

NodeTable named_nodes(const std::string& source, const Labels& names, const Labels& ids) {
  if (names.size() > kMaxNodes)
    throw InputError(fmt::format("{}: more than the limit of {} nodes", source, kMaxNodes));
  NodeTable table{source, std::vector<Node>(names.size()), ids};
  std::set<std::string> seen;
  for (std::size_t i = 0; i < names.size(); ++i) {
    table.nodes[i].name = names[i];
    if (names[i].empty())
      throw InputError(fmt::format("{}: node {} of {} has no label", source, i + 1, names.size()));
    if (!seen.insert(names[i]).second)
      throw InputError(fmt::format("{}: the label {} stands twice", source, in_quotes(names[i])));
  }
  return table;
}

}  // namespace

NodeTable nodes_from_labels(const std::vector<const PairTable*>& tables) {
  Labels names;
  std::set<std::string> keys;
  std::string source;
  for (const PairTable* table : tables) {
    for (const Axis* axis : {&table->origins, &table->destinations}) {
      if (axis->labels.empty()) continue;
      if (!table->is_long)
        return named_nodes(table->source, axis->labels[0],
                           axis->labels.size() > 1 ? axis->labels[1] : Labels());
      if (source.empty()) source = table->source;
      for (const std::string& label : axis->labels[0]) {
        if (keys.insert(name_key(canonical(label))).second) names.push_back(label);
      }
    }
  }
  if (names.empty()) return {tables[0]->source, std::vector<Node>(tables[0]->origins.size), {}};
  if (std::all_of(names.begin(), names.end(), [](const std::string& name) { return parse_number(name); })) {
    std::sort(names.begin(), names.end(),
              [](const std::string& a, const std::string& b) { return parse_number(a) < parse_number(b); });
  }
  return named_nodes(source, names, {});
}

Matrix align(const PairTable& table, const NodeTable& nodes, bool is_flow, const TextOptions& options) {
  return Aligner(table, nodes, is_flow, options).align();
}

}  // namespace hubfront
