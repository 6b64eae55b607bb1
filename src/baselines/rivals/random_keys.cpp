#include "baselines/rivals/random_keys.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "baselines/tuning.hpp"
#include "engine/score/route.hpp"

namespace hubfront {

void RandomKeys::price_hubs(int node, const std::vector<int>& hubs) {
  prices_.clear();
  for (const int hub : hubs)
    prices_.emplace_back(direct_cost(problem_, hub, node), static_cast<int>(prices_.size()));
}

void RandomKeys::decode(std::span<const double> keys, Genes& population) {
  const auto key = [&](int node, Key which) { return keys[node * keys_per_node_ + which]; };
  std::vector<int> hubs = allowed_.optional;
  const auto forced = static_cast<int>(allowed_.forced.size());
  const auto eager = std::count_if(hubs.begin(), hubs.end(),
                                   [&](int node) { return key(node, kHub) >= tuning::kLeastHubKey; });
  const int p = std::clamp(forced + static_cast<int>(eager), allowed_.least, allowed_.most);
  const int free_hubs = p - forced;
  std::partial_sort(hubs.begin(), hubs.begin() + free_hubs, hubs.end(),
                    [&](int a, int b) { return std::pair(-key(a, kHub), a) < std::pair(-key(b, kHub), b); });
  hubs.resize(free_hubs);
  hubs.insert(hubs.end(), allowed_.forced.begin(), allowed_.forced.end());
  std::sort(hubs.begin(), hubs.end());
  network_.reset(hubs);
  for (int hub = 0; problem_.hub_sizes > 1 && hub < p; ++hub)
    network_.sizes[hub] =
        std::min(1 + static_cast<int>(key(hubs[hub], kSize) * problem_.hub_sizes), problem_.hub_sizes);

  line_.clear();
  for (const int node : network_.problem().ordinary_nodes()) {
    if (std::binary_search(hubs.begin(), hubs.end(), node)) continue;
    const double squared = key(node, kAllocation) * key(node, kAllocation);
    const int rank = std::min(static_cast<int>(squared * squared * p), p - 1);
    price_hubs(node, hubs);
    std::partial_sort(prices_.begin(), prices_.begin() + rank + 1, prices_.end());
    line_.emplace_back(prices_[rank].second, key(node, kOrder), node);
  }
  std::sort(line_.begin(), line_.end());
  for (const auto& [hub, order, node] : line_) {
    const int last = static_cast<int>(network_.routes.size()) - 1;
    if (last >= 0 && network_.routes[last].hub == hub && key(node, kJoin) > kLeastJoinKey &&
        network_.has_room(network_.routes[last], node, network_.routes[last].count)) {
      network_.insert(node, last, network_.routes[last].count);
    } else {
      network_.add_route(hub, {&node, 1});
    }
  }
  network_.append_to(population);
}

std::vector<double> RandomKeys::encode(std::span<const Gene> genes, Random& random) {
  genes = used_genes(genes);  // A site that is left out keeps keys of 0.
  const std::vector<int> hubs = hubs_of(genes);
  std::vector<double> keys(size());
  constexpr double kMargin = 0.01;  // Rounding must not turn one rank into another.
  int slot = -1;
  for (std::size_t q = 0; q < genes.size(); ++q) {
    double* own = &keys[node_of(genes[q]) * keys_per_node_];
    slot += is_hub(genes[q]) ? 1 : 0;
    price_hubs(node_of(genes[q]), hubs);
    const auto rank = std::count_if(prices_.begin(), prices_.end(),
                                    [&](const auto& price) { return price < prices_[slot]; });
    own[kHub] =
        is_hub(genes[q]) ? random.between(tuning::kLeastHubKey, 1) : random.between(0, tuning::kLeastHubKey);
    own[kAllocation] =
        std::sqrt(std::sqrt((static_cast<double>(rank) + random.between(kMargin, 1 - kMargin)) /
                            static_cast<double>(hubs.size())));
    if (problem_.hub_sizes > 1 && is_hub(genes[q]))
      own[kSize] = (size_of(genes[q]) - 0.5) / problem_.hub_sizes;
    own[kOrder] = (static_cast<double>(q) + 0.5) / problem_.nodes;
    own[kJoin] = is_flagged(genes[q]) ? random.between(0, kLeastJoinKey) : random.between(kLeastJoinKey, 1);
  }
  return keys;
}

}  // namespace hubfront
