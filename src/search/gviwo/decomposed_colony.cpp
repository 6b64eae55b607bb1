#include "search/gviwo/decomposed_colony.hpp"

#include "search/start.hpp"
#include "search/tuning.hpp"

namespace hubfront::gviwo {
namespace {

/// The best seed of each weed, if it has any.
std::vector<std::optional<Scored>> best_seeds(const std::vector<Weed>& weeds,
                                              const std::vector<Offspring>& seeds,
                                              const Generation& generation) {
  std::vector<std::optional<Scored>> best(weeds.size());
  for (const Offspring& offspring : seeds) {
    const WeightVector& weights = weeds[offspring.weed].weights;
    std::optional<Scored> seed = generation.result(offspring.ticket, weights);
    std::optional<Scored>& rival = best[offspring.weed];
    if (seed && (!rival || generation.normalisation.prefers(weights, seed->score, rival->score)))
      rival = std::move(seed);
  }
  return best;
}

/// Of a few random weight vectors, the one under which a design is nearest to the best of the archive.
WeightVector weights_that_suit(const Score& score, const Generation& generation, Random& random) {
  const Normalisation& scale = generation.normalisation;
  WeightVector chosen{};
  double least = kInfinity;
  for (int attempt = 0; attempt < tuning::kWeightsTried; ++attempt) {
    const WeightVector weights = draw_weights(generation.search.goals, random);
    const double gap = scale.value(weights, score) - scale.value(weights, scale.best(weights).score);
    if (attempt == 0 || gap < least) {
      least = gap;
      chosen = weights;
    }
  }
  return chosen;
}

}  // namespace

DecomposedColony::DecomposedColony(std::vector<Scored> founders, std::size_t survivors,
                                   const Generation& generation)
    : Colony(std::move(founders), survivors, generation) {
  for (const Weed& weed : weeds) progress_.push_back({weed.score});
}

std::vector<std::size_t> DecomposedColony::order_for_vns(const std::vector<double>& fitness) const {
  std::vector<std::size_t> order = Colony::order_for_vns(fitness);
  std::stable_sort(order.begin(), order.end(),
                   [&](std::size_t a, std::size_t b) { return weeds[a].shake_level < weeds[b].shake_level; });
  return order;
}

void DecomposedColony::exclude(const std::vector<Offspring>& seeds, const Generation& generation) {
  const Normalisation& scale = generation.normalisation;
  std::vector<std::optional<Scored>> rivals = best_seeds(weeds, seeds, generation);
  weeds.resize(survivors());
  progress_.resize(survivors());
  for (std::size_t i = 0; i < weeds.size(); ++i) {
    Random random = generation.random(Generation::kExclusion, i);
    if (i >= rivals.size()) {  // The colony has just grown.
      restart(i, generation, random);
      continue;
    }
    // A seed replaces its parent by the Metropolis rule, with the tolerance as the temperature.
    Weed& weed = weeds[i];
    std::optional<Scored>& rival = rivals[i];
    if (rival && scale.prefers(weed.weights, rival->score, weed.score,
                               generation.settings.tolerance * random.exponential()))
      weed = {std::move(*rival), weed.weights};

    if (scale.prefers(weed.weights, weed.score, progress_[i].record, -tuning::kLeastProgress)) {
      progress_[i] = {weed.score};
    } else if (++progress_[i].idle >= generation.settings.patience) {
      restart(i, generation, random);
    }
  }
}

void DecomposedColony::restart(std::size_t weed, const Generation& generation, Random& random) {
  const Normalisation& scale = generation.normalisation;
  const double draw = random.uniform();
  if (draw < generation.reheated_share() * tuning::kFreshShare) {
    // The design is not scored. It counts as so infeasible that its first walk or seed replaces it.
    const WeightVector weights = draw_weights(generation.search.goals, random);
    Score unscored = scale.best(weights).score;
    unscored.violation = Box::kFar;
    weeds[weed] = {{fresh_design(generation.search, random), unscored}, weights};
  } else if (draw < generation.reheated_share()) {
    const Scored& design = scale.any(random);
    weeds[weed] = {design, weights_that_suit(design.score, generation, random)};
  } else {
    const WeightVector weights = draw_weights(generation.search.goals, random);
    weeds[weed] = {scale.best(weights), weights};
  }
  progress_[weed] = {weeds[weed].score};
}

}  // namespace hubfront::gviwo
