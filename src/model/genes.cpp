#include "model/genes.hpp"

#include <algorithm>
#include <utility>

namespace hubfront {

void append_genes(const Design& design, Genes& population) {
  std::vector<const Hub*> hubs;
  hubs.reserve(design.hubs.size());
  for (const Hub& hub : design.hubs) hubs.push_back(&hub);
  std::sort(hubs.begin(), hubs.end(), [](const Hub* a, const Hub* b) { return a->node < b->node; });
  for (const Hub* hub : hubs) {
    population.push_back(static_cast<Gene>(hub->node | kHubFlag));
    for (const int node : hub->direct) population.push_back(static_cast<Gene>(node | kStartFlag));
    for (const std::vector<int>& tour : hub->tours) {
      for (std::size_t i = 0; i < tour.size(); ++i) {
        population.push_back(static_cast<Gene>(tour[i] | (i == 0 ? kStartFlag : 0)));
      }
    }
  }
}

Design decode(std::span<const Gene> genes) {
  Design design;
  for (std::size_t q = 0; q < genes.size(); ++q) {
    const int node = genes[q] & kNodeMask;
    const bool last = q + 1 == genes.size() || genes[q + 1] > kNodeMask;
    if ((genes[q] & kHubFlag) != 0) {
      design.hubs.push_back({node, {}, {}});
    } else if ((genes[q] & kStartFlag) == 0) {
      design.hubs.back().tours.back().push_back(node);
    } else if (last) {
      design.hubs.back().direct.push_back(node);
    } else {
      design.hubs.back().tours.push_back({node});
    }
  }
  for (Hub& hub : design.hubs) {
    std::sort(hub.direct.begin(), hub.direct.end());
    std::sort(hub.tours.begin(), hub.tours.end());
  }
  return design;
}

std::optional<std::string> row_fault(std::span<const Gene> genes, int hubs) {
  std::vector<char> seen(genes.size());
  int found = 0;
  bool after_hub = false;
  for (std::size_t q = 0; q < genes.size(); ++q) {
    const auto node = static_cast<std::size_t>(genes[q] & kNodeMask);
    const int flags = genes[q] & ~kNodeMask;
    const auto at = [&](const std::string& cause) { return "gene " + std::to_string(q) + ": " + cause; };
    if (node >= genes.size()) return at("there is no node " + std::to_string(node));
    if (std::exchange(seen[node], 1) != 0)
      return at("node " + std::to_string(node) + " is in the design twice");
    if (flags == (kHubFlag | kStartFlag)) return at("a hub cannot start a route");
    if (q == 0 && flags != kHubFlag) return at("a design starts with a hub");
    if (after_hub && flags == 0) return at("the stop after a hub must start a route");
    after_hub = flags == kHubFlag;
    found += after_hub ? 1 : 0;
  }
  if (found == hubs) return std::nullopt;
  return "it has " + std::to_string(found) + " hubs, but the instance asks for " + std::to_string(hubs);
}

std::vector<int> hubs_of(std::span<const Gene> genes) {
  std::vector<int> hubs;
  for (const Gene gene : genes) {
    if ((gene & kHubFlag) != 0) hubs.push_back(gene & kNodeMask);
  }
  return hubs;
}

}  // namespace hubfront
