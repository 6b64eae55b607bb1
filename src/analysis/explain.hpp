// Takes a design apart for people: its queues, the limits that it breaks, its cost by term and its slowest
// trip.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "hubfront/design.hpp"
#include "kernels/problem.hpp"

namespace hubfront {

/// With no max_blocking set, a hub that blocks more than this draws a warning.
inline constexpr double kNotableBlocking = 0.05;

struct HubLoad {
  int node;
  int nodes;    ///< That it serves, itself included.
  double load;  ///< O + D of those nodes.
  double arrivals;
  double wait;
  double blocking;
  bool over_limit;
};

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

/// In the order of the design's hubs.
std::vector<HubLoad> hub_loads(const Problem& problem, const Design& design);

/// One sentence for each limit that the design breaks.
std::vector<std::string> broken_limits(const Instance& instance, const Problem& problem,
                                       const Design& design);

Explanation explain(const Problem& problem, const Design& design);

}  // namespace hubfront
