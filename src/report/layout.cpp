#include "report/layout.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "analysis/ties.hpp"

namespace hubfront {

Frame::Frame(const Layout& spots, double least_side) : side(least_side) {
  const auto [left, right] = std::ranges::minmax(spots, {}, &Spot::x);
  const auto [top, bottom] = std::ranges::minmax(spots, {}, &Spot::y);
  if (const double span = std::max(right.x - left.x, bottom.y - top.y); span >= least_side) {
    corner = {left.x, top.y};
    side = span;
    extent = (*this)(Spot{right.x, bottom.y});
  } else {
    corner = {(left.x + right.x - side) / 2, (top.y + bottom.y - side) / 2};
    extent = {1, 1};
  }
}

Layout Frame::operator()(Layout spots) const {
  for (Spot& spot : spots) spot = (*this)(spot);
  return spots;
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
  return Frame(spots, 1)(spots);
}

}  // namespace hubfront
