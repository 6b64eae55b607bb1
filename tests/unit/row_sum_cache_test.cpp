// The recipes of the cache lead to the sums that the whole pass gives.
#include "cpu/row_sum_cache.hpp"

#include <gtest/gtest.h>

#include <numeric>

#include "search/editing/network.hpp"
#include "search/random.hpp"
#include "support/fixtures.hpp"

namespace hubfront::testing {
namespace {

constexpr int kNodesPerSite = 5;

/// A matrix of one column is enough to tell which rows are in which sum. A site has no flow.
std::uint64_t row_of(int node) {
  return node % kNodesPerSite == 0 ? 0 : (node + 1) * 0x9e3779b97f4a7c15U ^ std::uint64_t{1} << node % 64;
}

std::vector<std::uint64_t> whole_pass(const Genes& genes) {
  std::vector<std::uint64_t> sums;
  for (const Gene gene : used_genes(genes)) {
    if (is_hub(gene)) sums.push_back(0);
    sums.back() += row_of(node_of(gene));
  }
  return sums;
}

/// Direct links from all other nodes to random ones of the first nodes.
Network star_network(const Problem& problem, int hubs, Random& random) {
  std::vector<int> first_nodes(hubs);
  std::iota(first_nodes.begin(), first_nodes.end(), 0);
  Network network(problem);
  network.reset(first_nodes);
  for (const int node : problem.ordinary_nodes()) {
    if (node >= hubs) network.add_route(random.below(hubs), {&node, 1});
  }
  return network;
}

TEST(RowSumCache, GivesRecipesForTheSumsOfEveryDesign) {
  constexpr int kHubs = 6;
  for (const auto& [nodes, entry_bytes] : {std::pair(40, 100), {130, 16 << 20}, {130, 8 << 20}, {600, 100}}) {
    cpu::RowSumCache cache(nodes, entry_bytes);
    Instance instance{"", "", 1, {}, std::vector<Node>(nodes)};
    for (int site = 0; site < nodes; site += kNodesPerSite) instance.nodes[site].site_only = true;
    const Problem problem(instance, Approximation::expected);
    std::vector<std::vector<std::uint64_t>> entries(cache.capacity());
    Random random(1, 0, 0, nodes);
    std::vector<Network> colony;
    while (colony.size() < 4) colony.push_back(star_network(problem, kHubs, random));
    int whole_passes = 0;
    for (int step = 0; step < 1000; ++step) {
      Network& network = colony[step / 10 % colony.size()];
      const int node = random.below(nodes);
      if (random.chance(0.3) && !network.is_hub(node))
        network.replace_hub(random.below(network.hubs.size()), node);
      if (random.chance(0.1) && !network.is_hub(node) && network.hub_count() < kHubs + 2)
        network.open_hub(node);
      if (random.chance(0.02) && network.hub_count() > kHubs - 1) network.close_hub(1, 0);
      for (int left = random.below(12); left > 0; --left) {
        const int route = random.below(network.routes.size());
        network.reallocate(route, random.below(network.hubs.size()));
      }
      Genes genes;
      network.append_to(genes);

      const cpu::RowSumCache::Recipe& recipe = cache.enter(genes.data());
      std::vector<std::uint64_t>& sums = entries.at(recipe.entry);
      if (recipe.source == cpu::RowSumCache::kAfresh) {
        sums = whole_pass(genes);
        ++whole_passes;
      } else if (recipe.source != recipe.entry) {
        sums.clear();
        for (const int slot : recipe.source_slots)
          sums.push_back(slot == cpu::RowSumCache::kEmpty ? 0 : entries.at(recipe.source).at(slot));
      }
      for (const cpu::RowSumCache::RowMove& move : recipe.moves) {
        sums.at(move.from) -= row_of(move.node);
        sums.at(move.to) += row_of(move.node);
      }
      sums.resize(network.hubs.size());
      ASSERT_EQ(sums, whole_pass(genes)) << nodes << " nodes, step " << step;
    }
    EXPECT_LT(whole_passes, cache.capacity() > colony.size() ? 20 : 500) << nodes << " nodes";
  }
}

}  // namespace
}  // namespace hubfront::testing
