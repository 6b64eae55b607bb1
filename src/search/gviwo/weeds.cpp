#include "search/gviwo/weeds.hpp"

#include <algorithm>
#include <cmath>

namespace hubfront::gviwo {

Weeds::Weeds(State& shared, std::uint32_t index, std::vector<Scored> founders) : Part(shared, index) {
  const Goals& goals = state.search.goals;
  for (Scored& founder : founders) {
    WeightVector weights = draw_weights(goals, random);
    // The first founders go to the corners of the front, which set its scale.
    if (const std::size_t k = weeds_.size(); k < kObjectives && goals.active[k]) {
      for (double& weight : weights) weight *= tuning::kTieBreakWeight;
      weights[k] += 1 - tuning::kTieBreakWeight;
    }
    weeds_.push_back({std::move(founder), 0, weights, {}, false});
  }
}

double Weeds::claim() const {
  return state.settings.seeds_max == 0
             ? 0
             : std::max(novelty_, tuning::kLeastWeedClaim * state.search.goals.count());
}

void Weeds::exclude(Weed& weed) {
  if (!weed.rooted || weed.failures == 0) return;
  const WeightVector weights = draw_weights(state.search.goals, random);
  const Scored& heir = state.normalisation.best(weights);
  const std::uint32_t hubs = key_of_hubs(heir.genes);
  // The fewer seeds the heir has sown, the sooner it is worth more than the weed.
  const double heir_failures = sown_.count(hubs) / tuning::kSeedsPerFailure;
  const int patience = state.settings.patience;
  if (weed.failures < patience && weed.failures <= heir_failures) return;
  weed = {heir, hubs, weights, heir.score};
  if (heir_failures < std::min<double>(patience, tuning::kMostHeirFailures) ||
      random.chance(tuning::kStayChance))
    return;
  const double share = std::abs(random.bell()) * spread(state.settings, state.progress());
  weed.rooted = false;
  weed.random_exchanges =
      1 + random.round(share * static_cast<double>(std::ranges::count_if(weed.genes, is_hub)));
}

double Weeds::fuzzy_fitness(const Weed& weed) const {
  return tuning::kHalfFitRegret /
         (tuning::kHalfFitRegret + state.normalisation.regret(weed.weights, weed.score, weed.best));
}

void Weeds::take_root(std::size_t index) {
  const Weed& weed = weeds_[index];
  const bool is_founder = weed.random_exchanges == 0;
  Sowing sowing = sowing_for(weed.weights, weed.score);
  sowing.random_exchanges = static_cast<std::uint16_t>(weed.random_exchanges);
  sowing.best_exchanges = static_cast<std::uint16_t>(
      tuning::kDescentSteps * (is_founder ? state.search.rules.most : weed.random_exchanges));
  sowing.reallocation = Reallocation::to_any;
  sowing.tedium = static_cast<float>(tuning::kTedium);
  const double moves =
      is_founder ? tuning::kFounderEffort * state.settings.settle_effort : tuning::kRootingEffort * effort();
  Walk walk = short_walk({weed.weights}, weed.score, moves * state.search.problem.nodes());
  state.thermostat.anneal(walk, state.settings.temperature * tuning::kRootingHeat,
                          tuning::kShortWalkHalvings);
  add(weed, walk, sowing);
  parents_.push_back(index);
}

void Weeds::sow(std::size_t index, double moves) {
  const Weed& weed = weeds_[index];
  Sowing sowing = sowing_for(weed.weights, weed.score);
  if (random.chance(tuning::kInheritChance)) sowing.reallocation = Reallocation::inherit;
  const Scored* donor = random.chance(tuning::kPollenChance)
                            ? near_design(weed.score, [&] { return &random.pick(weeds_); })
                            : nullptr;
  if (donor != nullptr) {
    sowing.crossover = Crossover::hub;
  } else {
    sowing.best_exchanges = random.chance(tuning::kFurtherStepsChance) ? tuning::kDescentSteps : 1;
    sowing.noise = static_cast<float>(tuning::kNoise * random.factor(tuning::kNoiseOctaves));
    sowing.tedium = static_cast<float>(tuning::kTedium * random.factor(tuning::kNoiseOctaves));
  }
  Walk walk = short_walk({weed.weights}, weed.score, moves);
  walk.neighbourhood.focus_share = in_256ths(tuning::kFocusShare);
  add(weed, walk, sowing, donor);
  parents_.push_back(index);
  sown_.add(weed.hubs);
}

void Weeds::propose(double /*share*/) {
  const Settings& settings = state.settings;
  if (state.generation > 0) {
    // The colony grows. A new weed counts as one that has failed, so that an heir takes its place.
    const double size = std::max(settings.pop_size, tuning::kLeastColony) * state.growth();
    Weed vacancy;
    vacancy.failures = settings.patience;
    weeds_.resize(static_cast<std::size_t>(std::min<double>(size, settings.pop_max)), vacancy);
    for (Weed& weed : weeds_) exclude(weed);
  }
  std::vector<double> fitness;
  for (Weed& weed : weeds_) {
    if (weed.failures > 0 || !weed.rooted) weed.best = state.normalisation.best(weed.weights).score;
    fitness.push_back(fuzzy_fitness(weed));
  }
  const std::vector<int> counts = seed_counts(fitness, settings);
  const double moves = short_walk_moves(tuning::kHubsOfSeed);
  parents_.clear();
  // The longer walks go first, so that the threads of a CPU end at about the same time.
  for (std::size_t weed = 0; weed < weeds_.size(); ++weed) {
    if (!weeds_[weed].rooted) take_root(weed);
  }
  for (std::size_t weed = 0; weed < weeds_.size(); ++weed) {
    for (int seed = 0; weeds_[weed].rooted && seed < counts[weed]; ++seed) sow(weed, moves);
  }
}

void Weeds::judge() {
  const Normalisation& scale = state.normalisation;
  for (std::size_t walk = 0; walk < walk_count(); ++walk) {
    Weed& weed = weeds_[parents_[walk]];
    const std::optional<Found> seed = best_found(walk, weed.weights);
    if (!seed) continue;
    const std::uint32_t hubs = key_of_hubs(seed->genes);
    novelty_ += tuning::kNoveltySmoothing * ((state.tried.count(hubs) == 0 ? 1 : 0) - novelty_);
    state.tried.add(hubs);
    if (seed->score.violation == 0 || capacity_share(state.search.problem, hubs_of(seed->genes)) >= 1)
      state.shortlist.offer(seed->score, seed->genes, hubs, weed.weights, weed.best);

    const bool gains =
        !weed.rooted || scale.prefers(weed.weights, seed->score, weed.score, -tuning::kRounding);
    weed.failures = gains ? 0 : weed.failures + 1;
    weed.rooted = true;
    // A seed that is a little worse replaces its parent by the Metropolis rule.
    if (!gains && !scale.prefers(weed.weights, seed->score, weed.score,
                                 state.settings.tolerance * random.exponential()))
      continue;
    seed->copy_to(weed);
    weed.hubs = hubs;
  }
}

}  // namespace hubfront::gviwo
