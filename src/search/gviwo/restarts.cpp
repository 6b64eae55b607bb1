#include "search/gviwo/restarts.hpp"

#include <algorithm>
#include <cmath>

#include "search/start.hpp"

namespace hubfront::gviwo {

bool Restarts::has_work() const {
  return state.settings.seeds_max > 0 && !std::ranges::all_of(colony_.weeds, &Weed::settled);
}

double Restarts::settle_start_designs() {
  if (!has_work() || !state.goes_on()) return 0;
  const double moves = submit(1);
  collect();
  ++state.generation;
  // With one objective these moves count, or a short search would leave VNS next to nothing. With more they
  // do not, because a young front gains most from the first seeds of the weeds.
  return state.goals.count() == 1 ? moves : 0;
}

Sowing Restarts::plan_sowing(Weed& weed) {
  const int hubs = count_hubs(weed.genes);
  Sowing sowing = sowing_for(weed.weights);
  sowing.reallocation = Reallocation::to_any;
  sowing.revisit_penalty = static_cast<float>(tuning::kRevisitPenalty);
  if (weed.restarts) weed.way = ways_.draw(random);
  if (!weed.restarts) {
    sowing.best_exchanges = tuning::kRestartExchanges * state.search.allowed.most;
  } else if (weed.way == Restart::scatter) {
    const double share = std::abs(random.bell()) * spread(state.settings, state.progress());
    sowing.random_exchanges = 1 + random.round(share * hubs);
    sowing.best_exchanges = tuning::kRestartExchanges * sowing.random_exchanges + tuning::kSpareExchanges;
  } else if (weed.way == Restart::handover) {
    sowing.handover = true;
    sowing.best_exchanges = random.below(1 + tuning::kRestartExchanges);
    sowing.reallocation = Reallocation::to_new;
  } else {
    weed.genes = gathered_design(
        state.search, std::max(state.search.allowed.least, hubs - random.below(1 + tuning::kMostHubsSaved)),
        random);
  }
  sowing.best_exchanges =
      std::min(sowing.best_exchanges, tuning::kMostRestartExchanges + hubs - state.search.allowed.least);
  return sowing;
}

void Restarts::propose(double /*share*/) {
  parents_.clear();
  for (std::size_t index = 0; index < colony_.weeds.size(); ++index) {
    Weed& weed = colony_.weeds[index];
    if (weed.settled) continue;
    weed.best = state.normalisation.best(weed.weights).score;
    const Sowing sowing = plan_sowing(weed);
    Walk walk = short_walk({weed.weights}, weed.score,
                           tuning::kRestartEffort * effort() * state.search.problem.nodes());
    state.temperatures.anneal(walk, state.settings.heat, tuning::kShortWalkHalvings);
    add(weed, walk, sowing);
    parents_.push_back(index);
  }
}

void Restarts::judge() {
  for (std::size_t walk = 0; walk < walk_count(); ++walk) {
    Weed& weed = colony_.weeds[parents_[walk]];
    const std::optional<Found> seed = best_found(walk, weed.weights);
    if (!seed) continue;
    const bool is_new = state.tried.count(key_of_hubs(seed->genes)) == 0;
    colony_.judge(parents_[walk], *seed);
    if (!weed.restarts) continue;
    weed.hopeless = state.normalisation.regret(weed.weights, weed.score, weed.best) > most_regret_;
    if (is_new) most_regret_ *= 1 + tuning::kRegretStep * (tuning::kSurvivingShare - (weed.hopeless ? 0 : 1));
    ways_.record(weed.way, !weed.hopeless && is_new);
  }
}

}  // namespace hubfront::gviwo
