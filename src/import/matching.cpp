#include "import/matching.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "model/flags.hpp"
#include "model/globe.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

/// One way to read the labels of an axis.
struct LabelReading {
  int key;  ///< A key column; or past those, the position of the node from 0, and then from 1.
  std::size_t list;
  std::vector<int> nodes;
};
using LabelReadings = std::vector<LabelReading>;

std::vector<int> in_order(int size) {
  std::vector<int> nodes(size);
  std::iota(nodes.begin(), nodes.end(), 0);
  return nodes;
}

class Matcher {
 public:
  Matcher(const PairTable& table, const NodeTable& nodes, const PairContext& context)
      : table_(table),
        nodes_(nodes),
        context_(context),
        n_(static_cast<int>(nodes.nodes.size())),
        keys_(static_cast<int>(nodes.keys.size())) {
    for (const KeyColumn& key : nodes.keys) indices_.emplace_back(key.labels);
  }

  Matching match() {
    if (axis(0).labels.empty() && axis(1).labels.empty()) return without_labels();
    std::array<LabelReadings, 2> found{readings(0), readings(1)};
    Matching matching;
    // Where one side has no labels or only counts, the other gives its order.
    for (int side = 0; side < 2; ++side) {
      const bool is_square =
          !table_.is_long && axis(0).size == axis(1).size && !axis(1 - side).labels.empty();
      const bool only_counts = is_square && is_counted(side) &&
                               (is_unnamed(side) || !counting_number(axis(1 - side).labels[0][0]));
      if (!axis(side).labels.empty() && !only_counts) continue;
      matching[1 - side] = decide(1 - side, found[1 - side]);
      errors_.throw_if_any(table_.source);
      matching[side] = in_order_of_other(side, found[side], matching[1 - side]);
      return matching;
    }
    // Both sides use one key if any fits both.
    std::set<int> shared;
    for (const LabelReading& reading : found[0]) {
      if (std::ranges::count(found[1], reading.key, &LabelReading::key) > 0) shared.insert(reading.key);
    }
    for (LabelReadings& some : found) {
      std::erase_if(some, [&](const LabelReading& reading) {
        return shared.empty() ? kind(reading.key) == KeyColumn::other : !shared.contains(reading.key);
      });
    }
    for (int side = 0; side < 2; ++side) matching[side] = decide(side, found[side]);
    errors_.throw_if_any(table_.source);
    return matching;
  }

 private:
  [[nodiscard]] const Axis& axis(int side) const { return side == 0 ? table_.origins : table_.destinations; }
  [[nodiscard]] bool is_counted(int side) const {
    return axis(side).labels.size() == 1 && counts_up(axis(side).labels[0]);
  }
  /// Whether its labels are the V1, V2 and so on of a matrix that had none in R.
  [[nodiscard]] bool is_unnamed(int side) const {
    return is_counted(side) && axis(side).labels[0][0] == "V1" &&
           (indices_.empty() || !indices_[0].find("V1"));
  }
  [[nodiscard]] bool has_names() const { return !nodes_.nodes[0].name.empty(); }
  [[nodiscard]] KeyColumn::Kind kind(int key) const {
    return key < keys_ ? nodes_.keys[key].kind : KeyColumn::other;
  }
  [[nodiscard]] std::string describe(int key) const {
    return key < keys_ ? "the column " + nodes_.keys[key].title
                       : fmt::format("the order of the rows, counted from {},", key - keys_);
  }

  void tell_once(Severity severity, const std::string& text) {
    if (told_.insert(text).second) context_.tell(severity, table_.source, text);
  }

  Matching without_labels() {
    if (axis(0).size != n_ || axis(1).size != n_) {
      throw InputError(fmt::format("{}: the matrix has {} and {}, but {} has {} nodes", table_.source,
                                   counted(axis(0).size, "row"), counted(axis(1).size, "column"),
                                   nodes_.source, n_));
    }
    const bool on_globe =
        std::ranges::all_of(nodes_.nodes, [](const Node& node) { return node.lat.has_value(); });
    if (on_globe && std::ssize(axis(0).locations) == n_ && std::ssize(axis(1).locations) == n_)
      return {by_location(0), by_location(1)};
    if (has_names())
      tell_once(Severity::note,
                "the matrix has no labels, so it is taken to be in the order of " + nodes_.source);
    for (const KeyColumn& key : nodes_.keys) {
      Labels sorted = key.labels;
      std::ranges::sort(sorted, {}, counting_number);
      if (key.kind == KeyColumn::other || sorted == key.labels || !counts_up(sorted)) continue;
      tell_once(Severity::warning,
                fmt::format("the rows of {} are not in the order of its column {}; if the matrix "
                            "follows those numbers, sort that table by them",
                            nodes_.source, key.title));
    }
    return {in_order(n_), in_order(n_)};
  }

  /// A routing service moves each point to the nearest road, so its own order is kept unless another fits
  /// clearly better.
  std::vector<int> by_location(int side) {
    const auto km = [&](int point, int node) {
      const auto [lon, lat] = axis(side).locations[point];
      return great_circle_km(lat, lon, nodes_.nodes[node].lat.value_or(0),
                             nodes_.nodes[node].lon.value_or(0));
    };
    constexpr double kNearKm = 0.2;
    constexpr double kFarKm = 25;
    std::vector<int> nodes = in_order(n_);
    for (int point = 0; point < n_; ++point) {
      if (km(point, point) <= kNearKm) continue;
      const int nearest = std::ranges::min(in_order(n_), {}, [&](int node) { return km(point, node); });
      if (2 * km(point, nearest) < km(point, point)) nodes[point] = nearest;
      if (km(point, nodes[point]) <= kFarKm) continue;
      tell_once(
          Severity::warning,
          fmt::format(
              "point {} lies {:.0f} km from {}, which it is taken for; the service takes the longitude first",
              point + 1, km(point, nodes[point]), nodes_.quoted(nodes[point])));
      if (told_.size() > 3) return in_order(n_);
    }
    if (nodes == in_order(n_)) return nodes;
    for (int point = 0; point < n_; ++point) {
      if (nodes[point] != point && std::ranges::count(nodes, nodes[point]) > 1)
        throw InputError(
            fmt::format("{}: point {} lies nearest to {}, and so does another; ask the service for the "
                        "places of {}, in their order",
                        table_.source, point + 1, nodes_.quoted(nodes[point]), nodes_.source));
    }
    tell_once(
        Severity::note,
        fmt::format(
            "the points are in another order than the places of {}, so they are matched by their coordinates",
            nodes_.source));
    return nodes;
  }

  /// Numbers may count the nodes, unless the nodes have numbers of their own, among which a label may be a
  /// slip.
  [[nodiscard]] bool may_count(int side) const {
    const bool are_numbered = std::ranges::any_of(nodes_.keys, [](const KeyColumn& key) {
      return key.kind != KeyColumn::other && parse_number(key.labels[0]);
    });
    const std::string& first = axis(side).labels[0][0];
    return !are_numbered || (!table_.is_long && axis(side).size == n_ && is_counted(side) &&
                             (first == "0" || is_unnamed(0) || is_unnamed(1)));
  }

  [[nodiscard]] LabelReadings readings(int side) const {
    LabelReadings found;
    const std::vector<Labels>& lists = axis(side).labels;
    const std::optional<int> asked = context_.choices.count_from;
    for (std::size_t list = 0; list < lists.size(); ++list) {
      const bool is_asked = asked && counting_number(lists[list][0]);
      const int end = keys_ + (is_asked ? *asked + 1 : lists.size() == 1 && may_count(side) ? 2 : 0);
      for (int key = is_asked ? end - 1 : 0; key < end; ++key) {
        LabelReading reading{key, list, {}};
        for (const std::string& label : lists[list]) {
          const int node = key < keys_ ? indices_[key].find(label).value_or(-1)
                                       : counting_number(label).value_or(-1) - (key - keys_);
          // A second list of labels must not contradict what the first does name.
          if (node < 0 || node >= n_ ||
              (list > 0 && has_names() &&
               indices_[0].find(lists[0][reading.nodes.size()]).value_or(node) != node))
            break;
          reading.nodes.push_back(node);
        }
        if (std::ssize(reading.nodes) == axis(side).size) found.push_back(std::move(reading));
      }
    }
    return found;
  }

  std::vector<int> decide(int side, LabelReadings found) {
    if (found.empty()) {
      report_unknown(side);
      return {};
    }
    const auto rank = [&](const LabelReading& reading) { return std::pair(reading.list, kind(reading.key)); };
    std::ranges::stable_sort(found, {}, rank);
    const LabelReading& best = found[0];
    const Labels& labels = axis(side).labels[best.list];
    for (const LabelReading& other : found) {
      if (rank(other) != rank(best) || other.nodes == best.nodes) continue;
      const auto at = std::ranges::mismatch(best.nodes, other.nodes).in1 - best.nodes.begin();
      const std::string by_column = best.key < keys_ ? fmt::format("{} nodes.id=HEADING", flags::kColumn)
                                                     : context_.choices.flag("count-from", "0");
      throw InputError(
          fmt::format("{}: the label {} is {} by {} of {}, but {} by {} there; say which with {}{}",
                      table_.source, in_quotes(labels[at]), nodes_.quoted(best.nodes[at]), describe(best.key),
                      nodes_.source, nodes_.quoted(other.nodes[at]), describe(other.key), by_column,
                      other.key < keys_
                          ? ""
                          : " or " + context_.choices.flag("count-from", std::to_string(other.key - keys_))));
    }
    if (best.list > 0 && !table_.is_long && !parse_number(axis(side).labels[0][0])) {
      const auto stranger = std::ranges::find_if(axis(side).labels[0], [&](const std::string& label) {
        return indices_.empty() || !indices_[0].find(label);
      });
      if (stranger != axis(side).labels[0].end())
        tell_once(Severity::warning,
                  in_quotes(*stranger) + " is no name of a node, so the second list of labels is used");
    }
    if (best.key >= keys_ && has_names()) {
      tell_once(Severity::note,
                fmt::format("the labels count the nodes from {}, so they are taken to follow the order of {}",
                            best.key - keys_, nodes_.source));
    } else if (best.key > 0 && best.key < keys_) {
      tell_once(Severity::note,
                fmt::format("the labels are matched to {} of {}", describe(best.key), nodes_.source));
    }
    std::set<int> seen;
    for (const int node : best.nodes) {
      if (!seen.insert(node).second && !table_.is_long)
        errors_.add(
            "", fmt::format("there are two {}s for {}", side == 0 ? "row" : "column", nodes_.quoted(node)));
    }
    return best.nodes;
  }

  /// Numbers that count up may also be identifiers. Then the places' own cells, which are 0 or empty, may
  /// decide.
  std::vector<int> in_order_of_other(int side, const LabelReadings& found, const std::vector<int>& other) {
    const auto by_id = std::ranges::find_if(
        found, [&](const LabelReading& reading) { return kind(reading.key) != KeyColumn::other; });
    if (by_id == found.end() || by_id->nodes == other) return other;
    const auto has_clear_diagonal = [&](const std::vector<int>& own) {
      for (std::size_t i = 0; i < own.size(); ++i) {
        const auto j = static_cast<std::size_t>(std::ranges::find(other, own[i]) - other.begin());
        if (j < other.size() && table_.values.mode[side == 0 ? i * own.size() + j : j * own.size() + i] != 0)
          return false;
      }
      return true;
    };
    if (has_clear_diagonal(other) != has_clear_diagonal(by_id->nodes))
      return has_clear_diagonal(other) ? other : by_id->nodes;
    throw InputError(
        fmt::format("{0}: the numbers of the {1} may be those of {2} of {3}, or only count the {1} in the "
                    "order of the {4}; say the second with {5}",
                    table_.source, side == 0 ? "rows" : "columns", describe(by_id->key), nodes_.source,
                    side == 0 ? "columns" : "rows",
                    context_.choices.flag("count-from", axis(side).labels[0][0] == "0" ? "0" : "1")));
  }

  /// Against the key column that has most of the labels.
  void report_unknown(int side) {
    const Labels& labels = axis(side).labels[0];
    const auto misses = [&](int key) {
      return std::ranges::count_if(labels,
                                   [&](const std::string& label) { return !indices_[key].find(label); });
    };
    const bool are_numbers = std::ranges::all_of(
        labels, [](const std::string& label) { return counting_number(label).has_value(); });
    const int key = keys_ == 0 ? -1 : std::ranges::min(in_order(keys_), {}, misses);
    if (key < 0 || misses(key) == 0 || context_.choices.count_from ||
        (are_numbers && misses(key) == std::ssize(labels))) {
      const auto largest = std::ranges::max_element(labels, {}, counting_number);
      throw InputError(
          fmt::format("{}: labels such as {} name no nodes of {}, and do not count its {}; a table of nodes "
                      "({}) needs a column with these labels{}",
                      table_.source, in_quotes(*largest), nodes_.source, counted(n_, "node"), flags::kNodes,
                      are_numbers && !context_.choices.count_from
                          ? fmt::format(", unless {} says that they count its rows",
                                        context_.choices.flag("count-from", "1"))
                          : ""));
    }
    const std::string kind = table_.is_long ? "node" : side == 0 ? "row label" : "column label";
    for (const std::string& label : labels) {
      if (indices_[key].find(label)) continue;
      errors_.add("", errors_.full()
                          ? ""
                          : fmt::format("{} (the nodes are those of {})",
                                        unknown_word(kind, label, nodes_.keys[key].labels), nodes_.source));
    }
  }

  const PairTable& table_;
  const NodeTable& nodes_;
  const PairContext& context_;
  int n_;
  int keys_;
  std::vector<LabelIndex> indices_;
  std::set<std::string> told_;
  InputErrors errors_;
};

}  // namespace

Matching match_labels(const PairTable& table, const NodeTable& nodes, const PairContext& context) {
  return Matcher(table, nodes, context).match();
}

}  // namespace hubfront
