#include "search/regions/partition.hpp"

#include <algorithm>
#include <cmath>

#include "search/regions/tuning.hpp"

namespace hubfront {
namespace {

/// A route, as one of its stops stands for it.
struct Marker {
  int route;
  int node;
  int stops;
  double side = 0;
};

/// Cuts the routes in two again and again, each time across the line between two of them that are far apart.
/// It needs only arcs, and so serves a network without coordinates too.
class Bisection {
 public:
  Bisection(const Problem& problem, Random& random) : problem_(problem), random_(random) {}

  void part(std::span<Marker> markers, int parts) {
    parts = std::min<int>(std::max(parts, std::ssize(markers) > tuning::kMostRegionRoutes ? 2 : 1),
                          std::ssize(markers));
    if (parts == 1) {
      RegionRoutes& region = regions.emplace_back();
      for (const Marker& marker : markers) region.push_back(marker.route);
      std::ranges::sort(region);
      return;
    }
    const int one = farthest(markers, markers[random_.below(markers.size())].node);
    const int other = farthest(markers, one);
    double stops = 0;
    for (Marker& marker : markers) {
      const double to_one = gap(one, marker.node);
      const double to_other = gap(other, marker.node);
      marker.side = (to_one - to_other) * (to_one + to_other);
      stops += marker.stops;
    }
    std::ranges::sort(markers, {}, [](const Marker& marker) { return std::pair(marker.side, marker.route); });
    const int first_parts = parts / 2;
    std::size_t cut = 1;
    for (double left = stops * first_parts / parts - markers[0].stops;
         cut + 1 < markers.size() && 2 * left > markers[cut].stops; ++cut)
      left -= markers[cut].stops;
    part(markers.first(cut), first_parts);
    part(markers.subspan(cut), parts - first_parts);
  }

  std::vector<RegionRoutes> regions;

 private:
  [[nodiscard]] double gap(int from, int to) const {
    const Arc arc = problem_.arc(from, to);
    return problem_.largest(&Arc::link_cost) > 0 ? arc.link_cost : arc.unit_cost + arc.time;
  }

  /// The farthest from a node among a few random routes.
  int farthest(std::span<const Marker> markers, int node) {
    constexpr int kDraws = 4;
    int found = node;
    for (int draw = 0; draw < kDraws; ++draw) {
      const int drawn = markers[random_.below(markers.size())].node;
      if (gap(node, drawn) > gap(node, found)) found = drawn;
    }
    return found;
  }

  const Problem& problem_;
  Random& random_;
};

}  // namespace

int most_regions(const DesignRoutes& design) {
  return std::max(static_cast<int>(static_cast<double>(design.routes.size()) / tuning::kLeastRegionRoutes),
                  1);
}

std::vector<RegionRoutes> draw_regions(const Problem& problem, const DesignRoutes& design, int wanted,
                                       Random& random) {
  if (design.routes.empty()) return {};
  std::vector<Marker> markers;
  for (const DesignRoutes::Route& route : design.routes) {
    const int stops = static_cast<int>(route.stops.size());
    markers.push_back({static_cast<int>(markers.size()), node_of(route.stops[random.below(stops)]), stops});
  }
  const int parts = std::min(std::max(wanted, 1 + static_cast<int>(design.stops / tuning::kRegionStops)),
                             most_regions(design));
  Bisection bisection(problem, random);
  // An even number keeps two threads busy.
  bisection.part(markers, parts > 1 ? parts / 2 * 2 : 1);
  return std::move(bisection.regions);
}

}  // namespace hubfront
