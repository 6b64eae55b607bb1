#include "search/gviwo/weeds.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace hubfront::gviwo {

double Weeds::work_weight() const {
  return state.settings.seeds_max == 0
             ? 0
             : std::max(colony.novelty(), tuning::kLeastWeedWeight * state.search.goals.count());
}

void Weeds::exclude(Weed& weed) {
  if (!weed.settled || weed.failures == 0) return;
  const WeightVector weights = state.next_weights(random);
  const Scored& replacement = state.normalisation.best(weights);
  const std::uint32_t hubs = key_of_hubs(replacement.genes);
  // Replace a stalled weed sooner when its replacement has been explored less.
  const double replacement_failures = sown_.count(hubs) / tuning::kSeedsPerFailure;
  const int patience = state.settings.patience;
  if (weed.failures < patience && weed.failures <= replacement_failures) return;
  weed = {replacement, hubs, weights, replacement.score};
  if (replacement_failures < std::min<double>(patience, tuning::kMostFailures)) return;
  const double share = std::abs(random.bell()) * spread(state.settings, state.progress());
  weed.settled = false;
  weed.random_exchanges =
      1 + random.round(share * static_cast<double>(std::ranges::count_if(weed.genes, is_hub)));
}

double Weeds::fuzzy_fitness(const Weed& weed) const {
  return 1 / (1 + state.normalisation.regret(weed.weights, weed.score, weed.best));
}

bool Weeds::tries_something_else() {
  // With several objectives, the hot answers of the game do this.
  return state.search.goals.count() == 1 && random.chance(tuning::kStaleChance * (1 - colony.novelty()));
}

void Weeds::plan_exchange(Sowing& sowing) {
  sowing.best_exchanges = 1;
  sowing.noise = static_cast<float>(tuning::kNoise * random.factor(tuning::kNoiseOctaves));
  sowing.revisit_penalty = static_cast<float>(tuning::kRevisitPenalty * random.factor(tuning::kNoiseOctaves));
  // Where room is scarce, the estimates can be so wrong that they never choose the best hubs.
  if (!tries_something_else()) return;
  sowing.random_exchanges = 1;
  sowing.best_exchanges = random.coin() ? 2 : 0;
  if (random.coin()) sowing.reallocation = Reallocation::to_any;
}

void Weeds::sow(std::size_t index, double moves) {
  const Weed& weed = colony.weeds[index];
  Sowing sowing = sowing_for(weed.weights);
  sowing.resizes = draw_resizes();
  const Scored* donor = sowing.resizes == 0 && random.chance(tuning::kCrossoverChance)
                            ? near_design(weed.score, [&] { return &random.pick(colony.weeds); })
                            : nullptr;
  if (donor != nullptr) {
    sowing.crossover = Crossover::hub;
  } else if (sowing.resizes == 0) {
    plan_exchange(sowing);
  }
  Walk walk = short_walk({weed.weights}, weed.score, moves);
  walk.neighbourhood.focus_share = in_256ths(tuning::kFocusShare);
  if (tries_something_else())
    walk.scalarisation.violation_weight *= random.power_of_two(0, tuning::kMostPenaltyDoublings);
  add(weed, walk, sowing, donor);
  parents.push_back(index);
  sown_.add(weed.hubs);
}

void Weeds::propose(double share) {
  const Settings& settings = state.settings;
  std::vector<Weed>& weeds = colony.weeds;
  // The colony grows. A new weed is marked as having failed, so that exclusion gives it a design of the
  // archive.
  const double grown = std::min<double>(settings.pop_size * state.growth(), settings.pop_max);
  const auto size = static_cast<std::size_t>(std::max(grown, state.width() * share / settings.mean_seeds()));
  while (weeds.size() < size) {
    weeds.emplace_back().failures = settings.patience;
    exclude(weeds.back());
  }
  // Where the colony is larger than is wanted now, the weeds take turns.
  std::vector<std::size_t> sowing(size);
  for (std::size_t& index : sowing) index = std::exchange(next_, (next_ + 1) % weeds.size());
  for (const std::size_t index : sowing) exclude(weeds[index]);

  std::vector<double> fitness;
  for (const std::size_t index : sowing) {
    Weed& weed = weeds[index];
    if (weed.failures > 0) weed.best = state.normalisation.best(weed.weights).score;
    fitness.push_back(fuzzy_fitness(weed));
  }
  const std::vector<int> counts = seed_counts(fitness, settings);
  const double moves = short_walk_moves();
  parents.clear();
  for (std::size_t k = 0; k < size; ++k) {
    for (int seed = 0; weeds[sowing[k]].settled && seed < counts[k]; ++seed) sow(sowing[k], moves);
  }
}

}  // namespace hubfront::gviwo
