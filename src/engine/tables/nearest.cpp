#include "engine/tables/nearest.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <nanoflann.hpp>

#include "engine/sowing/sowing.hpp"

namespace hubfront {
namespace {

/// Each point is moved by up to this share of the extent of all. Then no two are equally far from a third, so
/// the lists do not depend on how the library breaks ties, and places at one spot do not slow it down.
constexpr double kJitter = 1e-9;

/// The points, with the members that nanoflann asks for.
struct Cloud {
  std::vector<std::array<double, 3>> points;

  [[nodiscard]] std::size_t kdtree_get_point_count() const { return points.size(); }
  [[nodiscard]] double kdtree_get_pt(std::size_t index, std::size_t axis) const {
    return points[index][axis];
  }
  template <class Box>
  bool kdtree_get_bbox(Box& /*box*/) const {
    return false;
  }
};

Cloud cloud_of(const Position* positions, std::span<const int> nodes) {
  const Position origin = positions[nodes[0]];
  double extent = 0;
  for (const int node : nodes) extent = std::max(extent, straight_line(origin, positions[node]));
  const double scale = extent > 0 ? 1 / extent : 0;
  Cloud cloud;
  for (const int node : nodes) {
    const auto jitter = [&](int axis) { return scramble(3 * node + axis) * 0x1p-32 * kJitter; };
    const Position& own = positions[node];
    cloud.points.push_back({(own.x - origin.x) * scale + jitter(0), (own.y - origin.y) * scale + jitter(1),
                            (own.z - origin.z) * scale + jitter(2)});
  }
  return cloud;
}

}  // namespace

std::vector<int> nearest_among(const Problem& problem, std::span<const int> nodes, int count) {
  const Cloud cloud = cloud_of(problem.view().arcs.metric.positions, nodes);
  const nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Cloud>, Cloud, 3,
                                            std::uint32_t>
      tree(3, cloud, {});
  std::vector<int> lists;
  lists.reserve(nodes.size() * count);
  std::vector<std::uint32_t> found(count + 1);
  std::vector<double> squares(count + 1);
  for (const std::array<double, 3>& point : cloud.points) {
    tree.knnSearch(point.data(), found.size(), found.data(), squares.data());
    lists.insert(lists.end(), found.begin() + 1, found.end());  // The first is the point itself.
  }
  return lists;
}

}  // namespace hubfront
