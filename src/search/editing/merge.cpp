#include "search/editing/merge.hpp"

#include <algorithm>
#include <iterator>
#include <set>

#include "engine/tables/view.hpp"

namespace hubfront {
namespace {

/// Orders routes by the nodes of their hubs, whatever their sizes, and then by their stops.
struct ByHub {
  bool operator()(const Genes& a, const Genes& b) const {
    return node_of(a[0]) != node_of(b[0]) ? node_of(a[0]) < node_of(b[0]) : a < b;
  }
};

/// Each route is the gene of its hub followed by those of its stops, and each hub also stands by itself. So
/// their order is that of a row of genes.
using Routes = std::set<Genes, ByHub>;

Routes routes_of(std::span<const Gene> genes) {
  genes = used_genes(genes);
  Routes routes;
  Genes route;
  for (std::size_t q = 0; q < genes.size(); ++q) {
    if (is_flagged(genes[q])) route.resize(is_hub(genes[q]) ? 0 : 1);
    route.push_back(genes[q]);
    if (q + 1 == genes.size() || is_flagged(genes[q + 1])) routes.insert(route);
  }
  return routes;
}

Routes without(const Routes& routes, const Routes& others) {
  Routes left;
  std::ranges::set_difference(routes, others, std::inserter(left, left.end()), ByHub());
  return left;
}

}  // namespace

Genes merge_variants(std::span<const Gene> original, std::span<const std::span<const Gene>> variants) {
  const Routes before = routes_of(original);
  Routes merged = before;
  Genes rows;
  for (const std::span<const Gene> variant : variants) {
    const Routes after = routes_of(variant);
    const Routes given_up = without(before, after);
    if (!std::ranges::includes(merged, given_up, ByHub())) continue;
    for (const Genes& route : given_up) merged.erase(route);
    merged.merge(without(after, before));
    const std::size_t end = rows.size() + original.size();
    for (const Genes& route : merged)
      rows.insert(rows.end(), route.begin() + (route.size() > 1 ? 1 : 0), route.end());
    rows.resize(end, kUnusedGene);
  }
  return rows;
}

}  // namespace hubfront
