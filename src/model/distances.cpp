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

double rounded(double length, Rounding rounding) {
  if (rounding == Rounding::none) return length;
  return rounding == Rounding::up ? std::ceil(length)
                                  : std::floor(rounding == Rounding::nearest ? length + 0.5 : length);
}

bool has_distances(const Instance& instance) {
  return !instance.distance.mode.empty() || all_on_globe(instance) ||
         std::ranges::all_of(instance.nodes, [](const Node& node) { return node.x.has_value(); });
}

Distances::Distances(const Instance& instance) : instance_(instance), on_globe_(all_on_globe(instance)) {}

double Distances::operator()(int from, int to) const {
  if (from == to) return 0;
  if (!instance_.distance.mode.empty()) return instance_.distance.mode[from * instance_.nodes.size() + to];
  const DistanceRule& rule = instance_.distance_rule;
  return rounded(rule.factor * distance_between(instance_.nodes[from], instance_.nodes[to], on_globe_),
                 rule.round);
}

}  // namespace hubfront
