// The distances between the nodes of an instance.
#pragma once

#include <string_view>

#include "hubfront/instance.hpp"

namespace hubfront {

const char* to_string(Rounding rounding);
/// From none, nearest, up or down. Throws InputError for any other name.
Rounding parse_rounding(std::string_view name);
double rounded(double length, Rounding rounding);

/// Whether the distances are written out, or every node has coordinates of one kind.
bool has_distances(const Instance& instance);

/// It is valid while the instance is.
class Distances {
 public:
  explicit Distances(const Instance& instance);

  /// It is 0 from a node to itself, and where the instance has no distances.
  [[nodiscard]] double operator()(int from, int to) const;

 private:
  const Instance& instance_;
  bool on_globe_;
};

}  // namespace hubfront
