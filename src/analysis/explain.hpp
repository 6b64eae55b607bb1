// Takes a design apart for people: its queues, its cost by term, its flows between hubs and its trips.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "analysis/ties.hpp"

namespace hubfront {

inline constexpr std::array<const char*, 5> kCostTerms{"between_hubs", "tours", "direct_links", "hub_links",
                                                       "hubs"};

/// The same cost, with the terms for tours and direct links split by cause.
inline constexpr std::array<const char*, 12> kCostParts{"hubs",
                                                        "hub links",
                                                        "flow between hubs",
                                                        "tours: collection",
                                                        "tours: delivery",
                                                        "tours: links",
                                                        "tours: vehicles",
                                                        "direct links: collection",
                                                        "direct links: delivery",
                                                        "direct links: links",
                                                        "direct links: vehicles",
                                                        "assignment"};

struct Trip {
  double time = 0;
  /// From the origin through its hub and the other's to the destination. It is empty if there is no trip.
  std::vector<int> path;
};

struct Explanation {
  std::array<double, kCostTerms.size()> costs{};
  std::array<double, kCostParts.size()> cost_parts{};
  std::vector<HubLoad> hubs;
  std::vector<double> hub_flows;   ///< From the nodes of each hub to those of each, row by row.
  std::vector<Hire> lanes;         ///< The trucks for each cell of `hub_flows`. Their number may be 0.
  std::vector<double> lane_costs;  ///< All that each of those cells costs: its flow, its link and its trucks.
  Trip slowest;
  /// The share of the flow on all trips that arrives by the deadline, if the instance has one. It is 1
  /// where there is no such flow.
  std::optional<double> on_time;

  [[nodiscard]] double hub_flow(std::size_t from, std::size_t to) const {
    return hub_flows[from * hubs.size() + to];
  }
  [[nodiscard]] const Hire& lane(std::size_t from, std::size_t to) const {
    return lanes[from * hubs.size() + to];
  }
};

/// It takes O(n²). The design may have any number of hubs.
Explanation explain(const Problem& problem, const Design& design);

}  // namespace hubfront
