#include "report/plausibility.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "model/flags.hpp"
#include "model/globe.hpp"
#include "model/keys.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

/// The nodes that have coordinates of one kind.
class Positions {
 public:
  Positions(const Instance& instance, bool on_globe) : instance_(instance), on_globe_(on_globe) {
    for (int node = 0; node < std::ssize(instance.nodes); ++node) {
      if (on_globe ? at(node).lat : at(node).x) nodes.push_back(node);
    }
  }

  [[nodiscard]] const Node& at(int node) const { return instance_.nodes[node]; }
  [[nodiscard]] double east(int node) const { return (on_globe_ ? at(node).lon : at(node).x).value_or(0); }
  [[nodiscard]] double north(int node) const { return (on_globe_ ? at(node).lat : at(node).y).value_or(0); }
  [[nodiscard]] double distance(int a, int b) const { return distance_between(at(a), at(b), on_globe_); }

  /// Of a sample of the nodes, the one that is nearest to the others.
  [[nodiscard]] int centre() const {
    std::vector<int> sample;
    for (std::size_t i = 0; i < nodes.size(); i += nodes.size() / 64 + 1) sample.push_back(nodes[i]);
    return std::ranges::min(sample, {}, [&](int node) {
      double sum = 0;
      for (const int other : sample) sum += distance(node, other);
      return sum;
    });
  }

  [[nodiscard]] std::string describe(const std::vector<int>& some) const {
    std::vector<std::string> names;
    for (const int node : some) {
      names.push_back(on_globe_ ? fmt::format("{} (lat {:.6g}, lon {:.6g})", node_label(instance_, node),
                                              north(node), east(node))
                                : fmt::format("{} (x {:.6g}, y {:.6g})", node_label(instance_, node),
                                              east(node), north(node)));
    }
    return some_of(names, 3);
  }

  std::vector<int> nodes;

 private:
  const Instance& instance_;
  bool on_globe_;
};

/// A few places that are several times as far from the centre as any other, or lie at 0° and 0°.
void check_strays(const Positions& positions, bool on_globe, std::vector<std::string>& lines) {
  const std::size_t n = positions.nodes.size();
  if (n < 3) return;
  const int centre = positions.centre();
  std::vector<std::pair<double, int>> reach;
  for (const int node : positions.nodes) reach.emplace_back(positions.distance(centre, node), node);
  std::ranges::sort(reach, std::greater());
  const double gap = n < 6 ? 12 : 6;
  std::size_t count = 0;
  for (std::size_t i = 0; i < std::max<std::size_t>(1, n / 8); ++i) {
    if (reach[i + 1].first > 0 && reach[i].first > gap * reach[i + 1].first) count = i + 1;
  }
  std::vector<int> strays;
  for (std::size_t i = 0; i < n; ++i) {
    const int node = reach[i].second;
    if (i < count || (on_globe && positions.north(node) == 0 && positions.east(node) == 0))
      strays.push_back(node);
  }
  if (!strays.empty())
    lines.push_back(fmt::format(
        "{} {} far from all the other places; a sign may be lost, or the coordinates swapped or unknown",
        positions.describe(strays), strays.size() == 1 ? "lies" : "lie"));
}

/// Two places are apart if their coordinates say so, or without those, if their links to the others differ.
void check_free_links(const Instance& instance, const NamedField<Instance, Matrix>& key,
                      std::vector<std::string>& lines) {
  constexpr double kShareOfExtent = 0.05;
  const std::vector<double>& cells = (instance.*key.field).mode;
  double largest = 0;
  for (const double cell : cells) largest = cell == kNoArc ? largest : std::max(largest, cell);
  if (largest == 0) return;
  const int n = static_cast<int>(instance.nodes.size());
  const Positions positions(instance, all_on_globe(instance));
  const bool are_placed = std::ssize(positions.nodes) == n;
  const int centre = are_placed ? positions.centre() : 0;
  double extent = 0;
  for (int node = 0; node < n; ++node)
    extent += (are_placed ? positions.distance(centre, node)
                          : std::min(largest, std::max(cells[node], cells[node * n]))) *
              2 / n;
  const auto are_apart = [&](int a, int b) {
    if (are_placed) return positions.distance(a, b) > kShareOfExtent * extent;
    double difference = n == 2 ? largest : cells[b * n + a];
    for (int other = 0; other < n; other += n / 16 + 1)
      difference = std::max(difference, std::abs(cells[a * n + other] - cells[b * n + other]));
    return difference > kShareOfExtent * extent;
  };
  std::vector<std::string> pairs;
  std::size_t count = 0;
  std::array<bool, 2> has_values{};  // Above the diagonal, and below.
  for (int from = 0; from < n; ++from) {
    for (int to = 0; to < n; ++to) {
      if (from == to) continue;
      has_values[from > to ? 1 : 0] |= cells[from * n + to] > 0;
      const bool between_sites = instance.nodes[from].site_only && instance.nodes[to].site_only;
      if ((instance.*key.field).at(from * n + to).high > 0 || between_sites || !are_apart(from, to)) continue;
      if (++count <= 3) pairs.push_back(node_label(instance, from) + " to " + node_label(instance, to));
    }
  }
  if (count == 0) return;
  if (count > pairs.size()) pairs.push_back(counted(count - pairs.size(), "more pair"));
  std::string flag = key.name;
  std::ranges::replace(flag, '_', '-');
  lines.push_back(
      has_values[0] == has_values[1]
          ? fmt::format("{} is 0 from {}, though the places are far apart; a link that does not "
                        "exist is null in an instance, and is empty or left out in a table",
                        key.name, listed(pairs, "and"))
          : fmt::format(
                "every {} {} the diagonal is 0, as from {}; if the table is a triangle, import it with {} {}",
                key.name, has_values[0] ? "below" : "above", listed(pairs, "and"), flags::kMirror, flag));
}

}  // namespace

std::vector<std::string> implausible_values(const Instance& instance) {
  std::vector<std::string> lines;
  for (const auto& key : kMatrixKeys) {
    if (key.field != &Instance::flow) check_free_links(instance, key, lines);
  }
  const Positions globe(instance, true);
  const bool on_globe = !globe.nodes.empty();
  check_strays(on_globe ? globe : Positions(instance, false), on_globe, lines);
  return lines;
}

std::vector<std::string> likely_blanks(const Instance& instance) {
  std::vector<std::string> lines;
  const auto look = [&](const std::string& what, bool of_hubs, const std::function<bool(const Node&)>& has) {
    std::vector<std::string> lacking;
    std::size_t others = 0;
    for (int node = 0; node < std::ssize(instance.nodes); ++node) {
      if (of_hubs && !instance.nodes[node].candidate) continue;
      if (has(instance.nodes[node])) {
        ++others;
      } else {
        lacking.push_back(node_label(instance, node));
      }
    }
    if (lacking.empty() || lacking.size() > others) return;
    lines.push_back(fmt::format("{} {} no {}, unlike the other {}", some_of(lacking),
                                lacking.size() == 1 ? "has" : "have", what,
                                of_hubs ? "candidates" : "places"));
  };
  look("coordinates", false, [](const Node& node) { return node.lat || node.x; });
  for (const Key<Node>& key : node_keys()) {
    if ((key.type() == KeyType::fuzzy && key.unit != &Units::flow) || key.role == KeyRole::limit ||
        key.name == std::string_view("unemployment_rate"))
      look(key.name, true, [&](const Node& node) { return !key.has_default(node); });
  }
  return lines;
}

}  // namespace hubfront
