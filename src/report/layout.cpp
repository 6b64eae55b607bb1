#include "report/layout.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "analysis/ties.hpp"
#include "model/globe.hpp"

namespace hubfront {
namespace {

Layout fitted(Layout spots) {
  const auto [left, right] =
      std::minmax_element(spots.begin(), spots.end(), [](const Spot& a, const Spot& b) { return a.x < b.x; });
  const auto [top, bottom] =
      std::minmax_element(spots.begin(), spots.end(), [](const Spot& a, const Spot& b) { return a.y < b.y; });
  const Spot corner{left->x, top->y};
  const double size = std::max({right->x - left->x, bottom->y - top->y, 1e-300});
  for (Spot& spot : spots) spot = {(spot.x - corner.x) / size, (spot.y - corner.y) / size};
  return spots;
}

Layout projected(const std::vector<Node>& nodes) {
  // The centre is found in space, so that a network may straddle the date line.
  double x = 0;
  double y = 0;
  double z = 0;
  for (const Node& node : nodes) {
    const double lat = node.lat.value_or(0) * kDegree;
    x += std::cos(lat) * std::cos(node.lon.value_or(0) * kDegree);
    y += std::cos(lat) * std::sin(node.lon.value_or(0) * kDegree);
    z += std::sin(lat);
  }
  const double centre_lat = std::atan2(z, std::hypot(x, y));
  Layout spots;
  for (const Node& node : nodes) {
    const double lat = node.lat.value_or(0) * kDegree;
    const double lon = node.lon.value_or(0) * kDegree - std::atan2(y, x);
    const double nearness =
        std::sin(centre_lat) * std::sin(lat) + std::cos(centre_lat) * std::cos(lat) * std::cos(lon);
    const double scale = std::sqrt(2 / std::max(1 + nearness, 1e-12));
    spots.push_back({scale * std::cos(lat) * std::sin(lon),
                     -scale * (std::cos(centre_lat) * std::sin(lat) -
                               std::sin(centre_lat) * std::cos(lat) * std::cos(lon))});
  }
  return spots;
}

}  // namespace

std::optional<Layout> map_layout(const Instance& instance) {
  if (all_on_globe(instance)) return fitted(projected(instance.nodes));
  Layout spots;
  for (const Node& node : instance.nodes) {
    if (!node.x || !node.y) return std::nullopt;
    spots.push_back({*node.x, -*node.y});
  }
  return fitted(std::move(spots));
}

Layout ring_layout(const Design& design, std::size_t nodes) {
  constexpr double kInnerRadius = 0.42;
  Layout spots(nodes);  // First the place round the ring in x and the radius in y.
  const double least_width = static_cast<double>(nodes) / static_cast<double>(design.hubs.size()) / 2.5;
  double place = 0;
  for (const Hub& hub : design.hubs) {
    std::vector<int> stops = hub.direct;
    for (const std::vector<int>& tour : hub.tours) stops.insert(stops.end(), tour.begin(), tour.end());
    const double width = std::max(least_width, static_cast<double>(stops.size()) + 1);
    spots[hub.node] = {place + width / 2, design.hubs.size() > 1 ? kInnerRadius : 0};
    // A hub with most of the nodes moves to the centre, and the others out of the way of its links.
    if (2 * stops.size() > nodes) spots[hub.node].y = 0;
    for (std::size_t i = 0; i < stops.size(); ++i)
      spots[stops[i]] = {place + (width - static_cast<double>(stops.size()) + 1) / 2 + static_cast<double>(i),
                         1};
    if (stops.empty()) spots[hub.node].y = 0.85;
    place += width;
  }
  for (const int site : unused_sites(design, nodes)) {
    spots[site] = {place + 0.5, 1};
    ++place;
  }
  for (Spot& spot : spots) {
    const double angle = 2 * std::numbers::pi * spot.x / place;
    spot = {spot.y * std::sin(angle), -spot.y * std::cos(angle)};
  }
  return fitted(std::move(spots));
}

}  // namespace hubfront
