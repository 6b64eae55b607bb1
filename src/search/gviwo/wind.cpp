#include "search/gviwo/wind.hpp"

#include <algorithm>

namespace hubfront::gviwo {

bool Wind::has_work() const {
  return state.settings.seeds_max > 0 && !std::ranges::all_of(colony.weeds, &Weed::rooted);
}

void Wind::take_root(const Weed& weed) {
  const bool is_founder = weed.random_exchanges == 0;
  Sowing sowing = sowing_for(weed.weights, weed.score);
  sowing.random_exchanges = weed.random_exchanges;
  sowing.best_exchanges =
      tuning::kDescentSteps * (is_founder ? state.search.allowed.most : weed.random_exchanges);
  sowing.reallocation = Reallocation::to_any;
  sowing.revisit_penalty = static_cast<float>(tuning::kRevisitPenalty);
  const double moves =
      is_founder ? tuning::kFounderEffort * state.settings.settle_effort : tuning::kRootingEffort * effort();
  Walk walk = short_walk({weed.weights}, weed.score, moves * state.search.problem.nodes());
  state.thermostat.anneal(walk, state.settings.temperature * tuning::kRootingHeat,
                          tuning::kShortWalkHalvings);
  add(weed, walk, sowing);
}

void Wind::propose(double /*share*/) {
  parents.clear();
  for (std::size_t index = 0; index < colony.weeds.size(); ++index) {
    Weed& weed = colony.weeds[index];
    if (weed.rooted) continue;
    weed.best = state.normalisation.best(weed.weights).score;
    take_root(weed);
    parents.push_back(index);
  }
}

}  // namespace hubfront::gviwo
