#include "model/distances.hpp"

#include <array>

#include "hubfront/error.hpp"
#include "model/globe.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

constexpr std::array kRoundingNames{"none", "nearest", "up", "down"};

}  // namespace

const char* to_string(Rounding rounding) { return kRoundingNames.at(static_cast<std::size_t>(rounding)); }

Rounding parse_rounding(std::string_view name) {
  const auto* const found = std::ranges::find(kRoundingNames, name);
  if (found == kRoundingNames.end())
    throw InputError(unknown_word("rounding", name, {kRoundingNames.begin(), kRoundingNames.end()}));
  return static_cast<Rounding>(found - kRoundingNames.begin());
}

bool has_distances(const Instance& instance) {
  return !instance.distance.mode.empty() || all_on_globe(instance) ||
         std::ranges::all_of(instance.nodes, [](const Node& node) { return node.x.has_value(); });
}

std::vector<Position> positions_of(const Instance& instance) {
  const bool on_globe = all_on_globe(instance);
  std::vector<Position> positions;
  positions.reserve(instance.nodes.size());
  for (const Node& node : instance.nodes) positions.push_back(position_of(node, on_globe));
  return positions;
}

Metric metric_of(const Instance& instance, const std::vector<Position>& positions) {
  return {positions.data(), instance.distance_rule.factor, instance.distance_rule.round,
          all_on_globe(instance)};
}

Distances::Distances(const Instance& instance)
    : instance_(instance), positions_(positions_of(instance)), metric_(metric_of(instance, positions_)) {}

double Distances::operator()(int from, int to) const {
  if (from == to) return 0;
  if (!instance_.distance.mode.empty()) return instance_.distance.mode[from * instance_.nodes.size() + to];
  return metric_(from, to);
}

std::pair<int, int> far_pair(const Metric& metric, int nodes) {
  std::pair<int, int> pair{0, 0};
  for (int sweep = 0; sweep < 3; ++sweep) {
    pair = {pair.second, pair.second};
    double longest = 0;
    for (int node = 0; node < nodes; ++node) {
      const double line = straight_line(metric.positions[pair.first], metric.positions[node]);
      if (line > longest) pair.second = node;
      longest = std::max(longest, line);
    }
  }
  return pair;
}

}  // namespace hubfront
