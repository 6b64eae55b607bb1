#include "search/gviwo/weeds.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace hubfront::gviwo {

double Weeds::work_weight() const {
  return state.settings.seeds_max == 0
             ? 0
             : std::max(colony_.novelty(), tuning::kLeastWeedWeight * state.goals.count());
}

double Weeds::restart_chance() const {
  const double onset = state.moves_drawn / (tuning::kMovesBeforeRestarts * state.search.problem.nodes());
  return std::min(onset, 1.0) *
         (state.goals.count() > 1 ? tuning::kFrontRestartChance : tuning::kRestartChance);
}

void Weeds::exclude(Weed& weed) {
  if (!weed.settled || (weed.failures < (weed.restarts ? tuning::kRestartPatience : 1) && !weed.hopeless))
    return;
  const WeightVector weights = state.next_weights(random);
  const Scored& replacement = state.normalisation.best(weights);
  const std::uint32_t hubs = key_of_hubs(replacement.genes);
  // Replace a stalled weed sooner when its replacement has been explored less.
  const double replacement_failures = sown_.count(hubs) / tuning::kSeedsPerFailure;
  const int patience = state.settings.patience;
  if (!weed.hopeless && weed.failures < patience && weed.failures <= replacement_failures) return;
  const bool restarts = weed.hopeless || random.chance(restart_chance()) ||
                        replacement_failures >= std::min<double>(patience, tuning::kMostFailures);
  weed = {replacement, hubs, weights, replacement.score, !restarts, restarts};
}

double Weeds::fuzzy_fitness(const Weed& weed) const {
  return 1 / (1 + state.normalisation.regret(weed.weights, weed.score, weed.best));
}

void Weeds::plan_dispersal(Dispersal way, Sowing& sowing) {
  sowing.noise = static_cast<float>(tuning::kNoise * random.factor(tuning::kNoiseOctaves));
  sowing.revisit_penalty = static_cast<float>(tuning::kRevisitPenalty * random.factor(tuning::kNoiseOctaves));
  if (way == Dispersal::crossover) {
    sowing.crossover = Crossover::hub;
  } else if (way == Dispersal::near) {
    sowing.random_exchanges = 1;
    sowing.stays_near = true;
    if (random.coin()) sowing.reallocation = Reallocation::inherit;
  } else if (way == Dispersal::kick) {
    sowing.random_exchanges = 1;
    sowing.best_exchanges = tuning::kKickExchanges;
    if (random.coin()) sowing.reallocation = Reallocation::to_any;
  } else {
    sowing.best_exchanges = 1;
  }
}

void Weeds::sow(std::size_t index, double moves) {
  const Weed& weed = colony_.weeds[index];
  Sowing sowing = sowing_for(weed.weights);
  sowing.resizes = draw_resizes();
  std::optional<Dispersal> way;
  if (sowing.resizes == 0) way = ways_.draw(random);
  const Scored* donor = way == Dispersal::crossover
                            ? near_design(weed.score, [&] { return &random.pick(colony_.weeds); })
                            : nullptr;
  if (way == Dispersal::crossover && donor == nullptr) way = Dispersal::estimate;
  if (way) plan_dispersal(*way, sowing);
  Walk walk = short_walk({weed.weights}, weed.score, moves);
  walk.neighbourhood.focus_share = in_256ths(tuning::kFocusShare);
  // With several objectives, the hot answers of the game vary the walks.
  if (state.goals.count() == 1 && random.chance(tuning::kStaleChance * (1 - colony_.novelty())))
    walk.scalarisation.violation_weight *= random.power_of_two(0, tuning::kMostPenaltyDoublings);
  add(weed, walk, sowing, donor);
  seeds_.push_back({index, way});
  sown_.add(weed.hubs);
}

void Weeds::judge() {
  for (std::size_t walk = 0; walk < walk_count(); ++walk) {
    const Sown& sown = seeds_[walk];
    const std::optional<Found> seed = best_found(walk, colony_.weeds[sown.weed].weights);
    if (!seed) continue;
    const bool success = colony_.judge(sown.weed, *seed);
    if (sown.way) ways_.record(*sown.way, success);
  }
}

void Weeds::propose(double share) {
  const Settings& settings = state.settings;
  std::vector<Weed>& weeds = colony_.weeds;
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
  seeds_.clear();
  for (std::size_t k = 0; k < size; ++k) {
    for (int seed = 0; weeds[sowing[k]].settled && seed < counts[k]; ++seed) sow(sowing[k], moves);
  }
}

}  // namespace hubfront::gviwo
