// Takes a design apart for people: its queues, its cost by term and its slowest trip.
#pragma once

#include <array>
#include <vector>

#include "analysis/ties.hpp"

namespace hubfront {

inline constexpr std::array<const char*, 5> kCostTerms{"between_hubs", "tours", "direct_links", "hub_links",
                                                       "hubs"};

struct Trip {
  double time = kNoTrip;
  std::vector<int> path;  ///< From the origin through its hub and the other's to the destination.
};

struct Explanation {
  std::array<double, kCostTerms.size()> costs{};
  std::vector<HubLoad> hubs;
  Trip slowest;
};

Explanation explain(const Problem& problem, const Design& design);

}  // namespace hubfront
