#include "agreement/agreement.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace hubfront {

void Agreement::require(bool same) {
  if (same) return;
  ++different;
  largest_difference = std::numeric_limits<double>::infinity();
}

void Agreement::compare(const Score& a, const Score& b) {
  bool same = true;
  for (const auto field :
       {&Score::cost, &Score::social, &Score::time, &Score::violation, &Score::time_objective}) {
    if (std::bit_cast<std::uint64_t>(a.*field) == std::bit_cast<std::uint64_t>(b.*field)) continue;
    same = false;
    const double gap = std::abs(a.*field - b.*field) / std::max(std::abs(a.*field), std::abs(b.*field));
    largest_difference =
        std::isnan(gap) ? std::numeric_limits<double>::infinity() : std::max(largest_difference, gap);
  }
  ++compared;
  different += same ? 0 : 1;
}

void Agreement::compare(const DesignBatch& a, const DesignBatch& b) {
  require(a.scores.size() == b.scores.size());
  for (std::size_t d = 0; d < std::min(a.scores.size(), b.scores.size()); ++d)
    compare(a.scores[d], b.scores[d]);
}

void Agreement::compare(const MoveBatch& a, const MoveBatch& b) {
  if (a.move_deltas.size() != b.move_deltas.size() || a.results.size() != b.results.size())
    return require(false);
  for (std::size_t m = 0; m < a.move_deltas.size(); ++m) {
    const MoveDelta& one = a.move_deltas[m];
    const MoveDelta& other = b.move_deltas[m];
    require(one.valid == other.valid);
    compare(Score{one.cost, 0, one.time, one.violation}, Score{other.cost, 0, other.time, other.violation});
  }
  for (std::size_t w = 0; w < a.results.size(); ++w) {
    const WalkResult& one = a.results[w];
    const WalkResult& other = b.results[w];
    require(one == other);
    const std::size_t n = a.genes.size() / a.walks.size();
    for (std::size_t f = w * a.archive_capacity;
         f < w * a.archive_capacity + std::min(one.archived, other.archived); ++f) {
      compare(a.archived_scores[f], b.archived_scores[f]);
      require(std::equal(&a.archived_genes[f * n], &a.archived_genes[f * n] + n, &b.archived_genes[f * n]));
    }
  }
}

void Agreement::compare(const RegionBatch& a, const RegionBatch& b) {
  if (a.rounds != b.rounds || a.genes.size() != b.genes.size()) return require(false);
  for (const Rebuild& rebuild : a.rebuilds) {
    const auto first = a.genes.begin() + rebuild.first_gene;
    ++compared;
    require(std::equal(first, first + rebuild.genes, b.genes.begin() + rebuild.first_gene));
  }
}

void Agreement::compare(const Front& a, const Front& b) {
  require(a.solutions.size() == b.solutions.size() && a.run.moves_scored == b.run.moves_scored &&
          a.run.designs_scored == b.run.designs_scored);
  for (std::size_t d = 0; d < std::min(a.solutions.size(), b.solutions.size()); ++d) {
    const Objectives& one = a.solutions[d].objectives;
    const Objectives& other = b.solutions[d].objectives;
    compare(Score{one.cost, one.social, one.time, 0}, Score{other.cost, other.social, other.time, 0});
    require(a.solutions[d] == b.solutions[d]);
  }
}

}  // namespace hubfront
