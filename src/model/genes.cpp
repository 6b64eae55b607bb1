#include "model/genes.hpp"

#include <algorithm>

namespace hubfront {

void append_genes(const Design& design, std::size_t nodes, Genes& population) {
  const std::size_t end = population.size() + nodes;
  std::vector<const Hub*> hubs;
  hubs.reserve(design.hubs.size());
  for (const Hub& hub : design.hubs) hubs.push_back(&hub);
  std::sort(hubs.begin(), hubs.end(), [](const Hub* a, const Hub* b) { return a->node < b->node; });
  for (const Hub* hub : hubs) {
    population.push_back(hub->node | kHubFlag | (hub->size.value_or(-1) + 1) << kSizeShift);
    for (const int node : hub->direct) population.push_back(node | kStartFlag);
    for (const std::vector<int>& tour : hub->tours) {
      for (std::size_t i = 0; i < tour.size(); ++i) {
        population.push_back(tour[i] | (i == 0 ? kStartFlag : 0));
      }
    }
  }
  population.resize(end, kUnusedGene);
}

Design decode(std::span<const Gene> genes) {
  genes = used_genes(genes);
  Design design;
  for (std::size_t q = 0; q < genes.size(); ++q) {
    const int node = genes[q] & kNodeMask;
    const bool last = q + 1 == genes.size() || genes[q + 1] > kNodeMask;
    if ((genes[q] & kHubFlag) != 0) {
      const int size = genes[q] >> kSizeShift;
      design.hubs.push_back({node, {}, {}, size > 0 ? std::optional(size - 1) : std::nullopt});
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

std::span<const Gene> used_genes(std::span<const Gene> genes) {
  while (!genes.empty() && genes.back() == kUnusedGene) genes = genes.first(genes.size() - 1);
  return genes;
}

int count_hubs(std::span<const Gene> genes) {
  return static_cast<int>(std::ranges::count_if(genes, [](Gene gene) { return (gene & kHubFlag) != 0; }));
}

std::vector<int> hubs_of(std::span<const Gene> genes) {
  std::vector<int> hubs;
  for (const Gene gene : genes) {
    if ((gene & kHubFlag) != 0) hubs.push_back(gene & kNodeMask);
  }
  return hubs;
}

}  // namespace hubfront
