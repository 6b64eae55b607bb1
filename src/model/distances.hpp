// The distances between the nodes of an instance.
#pragma once

#include <string_view>
#include <utility>
#include <vector>

#include "hubfront/instance.hpp"
#include "model/metric.hpp"

namespace hubfront {

const char* to_string(Rounding rounding);
/// From none, nearest, up or down. Throws InputError for any other name.
Rounding parse_rounding(std::string_view name);

/// Whether the distances are written out, or every node has coordinates of one kind.
bool has_distances(const Instance& instance);

std::vector<Position> positions_of(const Instance& instance);
/// The instance's rule for distances, over these positions of its nodes. It is valid while they are.
Metric metric_of(const Instance& instance, const std::vector<Position>& positions);
/// Two nodes that are far apart, found in O(n). No two are more than twice as far apart in a straight line.
std::pair<int, int> far_pair(const Metric& metric, int nodes);

/// It is valid while the instance is.
class Distances {
 public:
  explicit Distances(const Instance& instance);
  Distances(const Distances&) = delete;
  Distances& operator=(const Distances&) = delete;

  /// It is 0 from a node to itself, and where the instance has no distances.
  [[nodiscard]] double operator()(int from, int to) const;

 private:
  const Instance& instance_;
  std::vector<Position> positions_;
  Metric metric_;
};

}  // namespace hubfront
