// Gathers the places of a large problem into a few hundred groups, and chooses as many sites for its hubs.
#pragma once

#include <vector>

#include "search/allowed_hubs.hpp"
#include "search/point.hpp"

namespace hubfront {

struct PlaceGroup {
  std::vector<int> places;
  int centre;            ///< The place that is nearest to the group's centre of load.
  std::vector<int> rim;  ///< The places that lie farthest out along each axis.
};

/// Groups are small where places are dense or heavy. Places whose `served_by` starts with different nodes are
/// kept apart, as far as the number of groups allows.
std::vector<PlaceGroup> group_places(const Instance& instance, const Problem& problem);

/// All candidates if they are few, and otherwise the forced ones, those that `served_by` asks for, and a good
/// one near each group. They are in ascending order.
std::vector<int> choose_sites(const Instance& instance, const Problem& problem, const AllowedHubs& allowed,
                              const Goals& goals, const std::vector<PlaceGroup>& groups);

}  // namespace hubfront
