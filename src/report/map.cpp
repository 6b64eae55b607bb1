#include "report/map.hpp"

#include <fmt/format.h>

#include <cmath>
#include <iterator>

#include "model/globe.hpp"
#include "report/geography.hpp"

namespace hubfront {
namespace {

/// The part of a ring on one side of a line, closed along the line (Sutherland and Hodgman). `depth` says how
/// far a spot is inside.
template <class Depth>
Layout clipped(const Layout& ring, const Depth& depth) {
  Layout kept;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Spot& from = ring[(i + ring.size() - 1) % ring.size()];
    const Spot& to = ring[i];
    if ((depth(from) < 0) != (depth(to) < 0)) {
      const double share = depth(from) / (depth(from) - depth(to));
      kept.push_back({from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)});
    }
    if (depth(to) >= 0) kept.push_back(to);
  }
  return kept;
}

/// The square that reaches one side from the middle of the nodes.
class Window {
 public:
  explicit Window(const Spot& extent) : middle_{extent.x / 2, extent.y / 2} {}

  [[nodiscard]] Layout clip(Layout ring) const {
    for (const double sign : {1, -1}) {
      ring = clipped(ring, [&](const Spot& spot) { return 1 + sign * (spot.x - middle_.x); });
      ring = clipped(ring, [&](const Spot& spot) { return 1 + sign * (spot.y - middle_.y); });
    }
    return ring;
  }

  /// The runs of a line whose segments may be in view.
  [[nodiscard]] std::vector<Layout> runs_of(const Layout& line) const {
    std::vector<Layout> runs;
    bool running = false;
    for (std::size_t i = 1; i < line.size(); ++i) {
      const bool seen = !clip({line[i - 1], line[i]}).empty();
      if (seen && !running) runs.push_back({line[i - 1]});
      if (seen) runs.back().push_back(line[i]);
      running = seen;
    }
    return runs;
  }

 private:
  Spot middle_;
};

/// A vertex that is too near the last to be seen is left out, and so is a line that has no other.
void append_path(std::string& path, const Layout& line, bool closed) {
  constexpr long kLeastStep = 5;
  const auto steps = [](double value) { return std::lround(value * kMapSteps); };
  if (line.empty()) return;
  long x = steps(line[0].x);
  long y = steps(line[0].y);
  std::string moves;
  for (const Spot& spot : line) {
    const long dx = steps(spot.x) - x;
    const long dy = steps(spot.y) - y;
    if (std::max(std::abs(dx), std::abs(dy)) < kLeastStep) continue;
    fmt::format_to(std::back_inserter(moves), " {} {}", dx, dy);
    x += dx;
    y += dy;
  }
  if (!moves.empty())
    path += fmt::format("M{} {}l{}{}", steps(line[0].x), steps(line[0].y), moves, closed ? "z" : "");
}

Map globe_map(const Instance& instance) {
  constexpr double kLeastSideKm = 0.01;
  const Projection projection(instance.nodes);
  Layout spots;
  for (const Node& node : instance.nodes)
    spots.push_back(projection(direction_of(node.lon.value_or(0), node.lat.value_or(0))));
  const Frame frame(spots, kLeastSideKm / kEarthRadiusKm);
  Map map{frame(spots), frame.extent, frame.side * kEarthRadiusKm, true};
  const Window window(frame.extent);
  const Geography geography = projected_geography(projection);
  for (const Layout& coast : geography.coasts) append_path(map.land, window.clip(frame(coast)), true);
  for (const Layout& border : geography.borders) {
    for (const Layout& run : window.runs_of(frame(border))) append_path(map.borders, run, false);
  }
  return map;
}

}  // namespace

std::optional<Map> map_of(const Instance& instance) {
  if (all_on_globe(instance)) return globe_map(instance);
  Layout spots;
  for (const Node& node : instance.nodes) {
    if (!node.x || !node.y) return std::nullopt;
    spots.push_back({*node.x, -*node.y});
  }
  const bool one_spot = std::ranges::all_of(
      spots, [&](const Spot& spot) { return spot.x == spots[0].x && spot.y == spots[0].y; });
  const Frame frame(spots, one_spot ? 1 : 0);
  return Map{frame(spots), frame.extent, frame.side, false};
}

}  // namespace hubfront
