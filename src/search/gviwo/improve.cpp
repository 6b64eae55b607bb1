#include "search/gviwo/improve.hpp"

#include "search/gviwo/part.hpp"

namespace hubfront::gviwo {

Genes improve(Search& search, Genes genes, std::span<const Point> weights, double moves, Random& random) {
  DesignBatch parents{std::move(genes)};
  search.score(parents);
  Normalisation normalisation(search);
  normalisation.update();
  const Temperatures temperatures(search.problem, normalisation);
  const Settings settings = default_settings();
  MoveBatch batch{parents.genes};
  batch.archive_capacity = settings.archive_capacity;
  for (std::size_t row = 0; row < weights.size(); ++row) {
    const WeightVector per_range = search.goals.counted({weights[row][kCost] * normalisation.range(kCost), 0,
                                                         weights[row][kTime] * normalisation.range(kTime)});
    Walk walk = plain_walk({per_range}, parents.scores[row], search.problem, settings, normalisation, random);
    walk.rounds = rounds_for(moves, settings);
    make_short(walk, temperatures, settings);
    batch.walks.push_back(walk);
  }
  search.submit(batch);
  search.collect(&batch);

  const std::size_t n = search.problem.nodes();
  for (std::size_t row = 0; row < weights.size(); ++row) {
    const auto rank_of = [&](const Score& score) {
      return std::pair(score.violation, dot(weights[row], point_of(score)));
    };
    const std::size_t first = row * batch.archive_capacity;
    for (std::size_t found = first; found < first + batch.results[row].archived; ++found) {
      if (rank_of(batch.archived_scores[found]) >= rank_of(parents.scores[row])) continue;
      parents.scores[row] = batch.archived_scores[found];
      std::copy_n(&batch.archived_genes[found * n], n, &parents.genes[row * n]);
    }
  }
  return std::move(parents.genes);
}

}  // namespace hubfront::gviwo
