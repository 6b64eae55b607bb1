#include "search/gviwo/state.hpp"

#include <algorithm>
#include <cmath>

#include "search/gviwo/width.hpp"

namespace hubfront::gviwo {

void State::update() {
  if (generation > 1 && moves_drawn < updated_at_ * tuning::kUpdateRatio) return;
  updated_at_ = moves_drawn;
  search.width = settings.width > 0 ? settings.width : std::max(search.width, width_of(search));
  normalisation.update();
  const Scored& middle = normalisation.best({1, 1, 1});
  int stops = 0;
  int routes = 0;
  for (const Gene gene : used_genes(middle.genes)) {
    stops += is_hub(gene) ? 0 : 1;
    routes += is_flagged(gene) && !is_hub(gene) ? 1 : 0;
  }
  stops_per_route = routes > 0 ? static_cast<double>(stops) / routes : 1;
}

WeightVector State::next_weights(Random& random) const {
  if (!search.focus) return draw_weights(goals, random);
  // At the focus, one per cent of each objective weighs about the same.
  WeightVector weights{};
  double sum = 0;
  for (int k = 0; k < kObjectives; ++k) {
    if (!goals.active[k]) continue;
    const double size = std::max(std::abs((*search.focus)[k]), tuning::kRounding * normalisation.range(k));
    weights[k] = normalisation.range(k) / size * random.factor(tuning::kFocusWeightOctaves);
    sum += weights[k];
  }
  for (double& weight : weights) weight /= sum;
  return weights;
}

double State::progress() const {
  return std::max((search.budget_used() - begin_) / std::max(end_ - begin_, tuning::kRounding),
                  settings.generations > 0 ? static_cast<double>(generation) / settings.generations : 0);
}

double State::moves_until(double end) const {
  const double done = progress();
  return done > 0 ? moves_drawn * std::max(end - done, 0.0) / done : 0;
}

double State::growth() const {
  return std::sqrt(1 + moves_drawn / (tuning::kGrowthMoves * search.problem.nodes()));
}

}  // namespace hubfront::gviwo
