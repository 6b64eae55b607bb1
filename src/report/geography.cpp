#include "report/geography.hpp"

#include <cmath>
#include <sstream>

#include "model/globe.hpp"
#include "report/embedded.hpp"

namespace hubfront {
namespace {

/// Longitudes and latitudes, in degrees.
using Polyline = std::vector<std::array<double, 2>>;

/// Takes one number off the front of an encoded polyline.
int next_number(std::string_view& text) {
  constexpr int kFirstCharacter = 63;
  constexpr int kMore = 32;
  int bits = 0;
  int group = kMore;
  for (int shift = 0; group >= kMore; shift += 5) {
    group = text.front() - kFirstCharacter;
    bits |= (group % kMore) << shift;
    text.remove_prefix(1);
  }
  return bits % 2 == 0 ? bits / 2 : -(bits + 1) / 2;
}

/// A great circle is curved on the map, most of all near the far side, so a long one is halved until it is
/// short.
void append_arc(const Projection& projection, const Direction& from, const Direction& to, int halvings,
                Layout& line) {
  constexpr double kLongestChord = 0.02;
  const Spot end = projection(to);
  if (halvings == 0 || std::hypot(end.x - line.back().x, end.y - line.back().y) < kLongestChord)
    return line.push_back(end);
  const Direction middle{(from[0] + to[0]) / 2, (from[1] + to[1]) / 2, (from[2] + to[2]) / 2};
  append_arc(projection, from, middle, halvings - 1, line);
  append_arc(projection, middle, to, halvings - 1, line);
}

Layout projected_line(const Projection& projection, const Polyline& polyline) {
  constexpr int kMostHalvings = 24;
  Layout line;
  Direction last{};
  for (const auto& [lon, lat] : polyline) {
    const Direction vertex = direction_of(lon, lat);
    if (line.empty()) {
      line.push_back(projection(vertex));
    } else {
      append_arc(projection, last, vertex, kMostHalvings, line);
    }
    last = vertex;
  }
  return line;
}

bool is_inside_odd_number(const std::vector<Layout>& rings, const Spot& spot) {
  bool odd = false;
  for (const Layout& ring : rings) {
    for (std::size_t i = 1; i < ring.size(); ++i) {
      const Spot& a = ring[i - 1];
      const Spot& b = ring[i];
      if ((a.y > spot.y) != (b.y > spot.y) && spot.x < a.x + (spot.y - a.y) / (b.y - a.y) * (b.x - a.x))
        odd = !odd;
    }
  }
  return odd;
}

/// If the far side of the globe is land, its coast encloses the sea instead. The map's edge is then one more
/// ring. That shows at one of two opposite points in the open ocean; the nearer is less distorted.
void close_far_side(const Projection& projection, std::vector<Layout>& coasts) {
  const Spot atlantic = projection(direction_of(-25, 0));
  const Spot pacific = projection(direction_of(155, 0));
  if (!is_inside_odd_number(
          coasts, std::hypot(atlantic.x, atlantic.y) < std::hypot(pacific.x, pacific.y) ? atlantic : pacific))
    return;
  Layout& edge = coasts.emplace_back();
  for (int angle = 0; angle < 360; ++angle)
    edge.push_back({2 * std::cos(angle * kDegree), 2 * std::sin(angle * kDegree)});
}

/// `kind` is "coast" or "border".
std::vector<Polyline> polylines(std::string_view kind) {
  constexpr double kStepsPerDegree = 100;
  std::vector<Polyline> found;
  std::istringstream lines{std::string(embedded_files().at("geography.txt"))};
  for (std::string word, encoded; lines >> word >> std::ws && std::getline(lines, encoded);) {
    if (word != kind) continue;
    Polyline& polyline = found.emplace_back();
    std::string_view text = encoded;
    for (int lon = 0, lat = 0; !text.empty();) {
      lon += next_number(text);
      lat += next_number(text);
      polyline.push_back({lon / kStepsPerDegree, lat / kStepsPerDegree});
    }
  }
  return found;
}

}  // namespace

Geography projected_geography(const Projection& projection) {
  Geography geography;
  for (const Polyline& coast : polylines("coast"))
    geography.coasts.push_back(projected_line(projection, coast));
  for (const Polyline& border : polylines("border"))
    geography.borders.push_back(projected_line(projection, border));
  close_far_side(projection, geography.coasts);
  return geography;
}

}  // namespace hubfront
