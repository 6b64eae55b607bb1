// Designs as vectors of numbers in [0, 1], for algorithms that move through a continuous space.
//
// A node has four keys. The greatest hub keys make the hubs, and where their number is free, those above a
// threshold do. The allocation key picks a hub, mostly the
// cheapest to link to. The order keys line up the nodes of a hub, and the join key ties a node to the tour of
// the one before it, if the vehicle has room. Where hubs have a choice of sizes, a fifth key picks one.
#pragma once

#include <span>
#include <tuple>
#include <vector>

#include "search/allowed_hubs.hpp"
#include "search/editing/network.hpp"
#include "search/random.hpp"

namespace hubfront {

class RandomKeys {
 public:
  RandomKeys(const Problem& problem, const AllowedHubs& allowed)
      : problem_(problem.view()), allowed_(allowed), network_(problem) {}

  [[nodiscard]] std::size_t size() const { return keys_per_node_ * problem_.nodes; }
  /// Appends the design to a population.
  void decode(std::span<const double> keys, Genes& population);
  /// Keys that stand for a design whose tours fit their vehicles.
  std::vector<double> encode(std::span<const Gene> genes, Random& random);

 private:
  enum Key { kHub, kAllocation, kOrder, kJoin, kSize };
  static constexpr double kLeastJoinKey = 0.5;

  void price_hubs(int node, const std::vector<int>& hubs);

  const ProblemView& problem_;
  const AllowedHubs& allowed_;
  std::size_t keys_per_node_ = problem_.hub_sizes > 1 ? kSize + 1 : kSize;
  Network network_;
  std::vector<std::pair<double, int>> prices_;
  std::vector<std::tuple<int, double, int>> line_;  ///< Hub, order key and node.
};

}  // namespace hubfront
