#include "search/gviwo/restarts.hpp"

#include <algorithm>

namespace hubfront::gviwo {

bool Restarts::has_work() const {
  return state.settings.seeds_max > 0 && !std::ranges::all_of(colony.weeds, &Weed::settled);
}

double Restarts::settle_start_designs() {
  if (!has_work() || !state.goes_on()) return 0;
  const double moves = submit(1);
  collect();
  ++state.generation;
  // With one objective these moves count, or a short search would leave VNS next to nothing. With more they
  // do not, because a young front gains most from the first seeds of the weeds.
  return state.search.goals.count() == 1 ? moves : 0;
}

void Restarts::restart(const Weed& weed) {
  const bool is_start = weed.random_exchanges == 0;
  Sowing sowing = sowing_for(weed.weights);
  sowing.random_exchanges = weed.random_exchanges;
  sowing.best_exchanges =
      tuning::kRestartExchanges * (is_start ? state.search.allowed.most : weed.random_exchanges);
  sowing.reallocation = Reallocation::to_any;
  sowing.revisit_penalty = static_cast<float>(tuning::kRevisitPenalty);
  Walk walk = short_walk({weed.weights}, weed.score,
                         tuning::kRestartEffort * effort() * state.search.problem.nodes());
  state.temperatures.anneal(walk, state.settings.heat, tuning::kShortWalkHalvings);
  add(weed, walk, sowing);
}

void Restarts::propose(double /*share*/) {
  parents.clear();
  for (std::size_t index = 0; index < colony.weeds.size(); ++index) {
    Weed& weed = colony.weeds[index];
    if (weed.settled) continue;
    weed.best = state.normalisation.best(weed.weights).score;
    restart(weed);
    parents.push_back(index);
  }
}

}  // namespace hubfront::gviwo
