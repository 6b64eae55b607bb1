#include "search/gviwo/vns.hpp"

#include <algorithm>
#include <cmath>

namespace hubfront::gviwo {

double Vns::work_weight() const {
  // A wide search may have too few generations left for another stage. It then leaves the work to the weeds.
  if (halvings_left_ == 0 && state.width() > 1 && state.settings.seeds_max > 0 &&
      state.moves_until(1) / state.width() < tuning::kLeastChainsDeep * shortest_chain())
    return 0;
  const double stops = std::min(state.stops_per_route, tuning::kLongTour);
  const double size =
      state.goals.count() == 1 ? std::min(state.search.problem.nodes() / tuning::kSmallNetwork, 1.0) : 1;
  const bool others_suffice = state.goals.count() == kObjectives && state.settings.games > 0;
  const double easy_stops = others_suffice ? tuning::kFrontStopsWithoutVns : tuning::kStopsWithoutVns;
  return size * size * state.settings.elite_share * std::max(stops - easy_stops, 0.0) / state.goals.count();
}

double Vns::moves_left(double share) const { return share * state.moves_until(stage_end_); }

double Vns::shortest_chain() const { return tuning::kShortestChain * state.search.problem.nodes(); }

/// Long tours gain from long chains, and a front with more objectives needs more designs improved.
double Vns::longest_chain() const {
  const double need = state.stops_per_route / state.goals.count();
  return shortest_chain() * std::max(1.0, need * need * need * state.growth());
}

Vns::Chain Vns::start_chain(std::vector<std::uint32_t>& taken) {
  const WeightVector weights = state.next_weights(random);
  const Scored& best = state.normalisation.best(weights);
  const auto repetition = [&](std::uint32_t hubs) {
    return tuning::kRepetition * static_cast<double>(std::ranges::count(taken, hubs));
  };
  const Scored* chosen = &best;
  std::uint32_t hubs = key_of_hubs(best.genes);
  double least = repetition(hubs);
  for (const Shortlist::Entry& entry : state.shortlist.entries()) {
    if (taken.empty() || closing_) break;
    const double regret =
        state.normalisation.regret(weights, entry.score, best.score) + repetition(entry.hubs);
    if (regret >= least) continue;
    least = regret;
    chosen = &entry;
    hubs = entry.hubs;
  }
  taken.push_back(hubs);
  return {*chosen, weights};
}

void Vns::begin_stage(double share) {
  const Search& search = state.search;
  // A run that the clock paces need not repeat, so it may have a chain for every core of the back end.
  const double own_width = std::max(state.width() * share, tuning::kLeastWidth);
  const int cores = search.budget().evaluations || !search.budget().seconds
                        ? 0
                        : std::min(search.concurrency(), static_cast<int>(own_width));
  const int fewest = std::max({2, state.settings.pop_size / tuning::kWeedsPerChain, cores});
  const double earliest_end = std::max(state.progress(), tuning::kRounding);
  double count = fewest;
  for (stage_end_ = tuning::kLastStageEnd; stage_end_ / tuning::kStageRatio > earliest_end;
       stage_end_ /= tuning::kStageRatio)
    count *= 2;
  const double moves = moves_left(share);
  count = std::min({std::max(count, moves / longest_chain()), moves / shortest_chain(),
                    tuning::kMostChainGroups * fewest * std::sqrt(state.growth())});
  count = std::max(count, std::min(state.width() * share, moves / shortest_chain()));
  chains_.resize(fewest * std::max<std::size_t>(static_cast<std::size_t>(count) / fewest, 1));

  closing_ = state.progress() > tuning::kClosingTime;
  std::vector<std::uint32_t> taken;
  for (Chain& chain : chains_) chain = start_chain(taken);
  chain_moves_ = 0;
  halvings_left_ = closing_ ? 0 : tuning::kChainHalvings;
}

void Vns::propose(double share) {
  if (halvings_left_ == 0) begin_stage(share);
  const Settings& settings = state.settings;
  const double fair = moves_left(share) / static_cast<double>(chains_.size());
  // The longest chain shrinks if the routes get shorter. A chain that is then past it still has to cool.
  const double worth = std::max(longest_chain() - chain_moves_, shortest_chain());
  const double left = std::max(std::min(fair, worth), shortest_chain() - chain_moves_);
  const double walks_left =
      std::max(std::round(left / (settings.vns_effort * state.search.problem.nodes())), 1.0);
  const double halvings = halvings_left_ / walks_left;
  const double steps =
      settings.heat * rough_exp2(static_cast<float>(halvings_left_ - tuning::kChainHalvings));
  for (const Chain& chain : chains_) {
    Walk walk =
        plain_walk({chain.weights}, chain.score, state.search.problem, settings, state.normalisation, random);
    set_length(walk, left / walks_left);
    walk.burn_in = walk.rounds / 2;
    state.temperatures.anneal(walk, steps, halvings);
    walk.penalty_step = std::min(tuning::kMostPenaltyStep, tuning::kPenaltyRise / walk.rounds);
    Scalarisation<double>& weights = walk.scalarisation;
    weights.route_slack = closing_ ? 0 : tuning::kRouteSlack;
    if (chain_moves_ == 0) {
      weights.route_violation_weight = tuning::kFirstRoutePenalty * state.temperatures.step(walk);
    } else {
      weights.violation_weight = chain.violation_weight;
      weights.route_violation_weight = chain.route_violation_weight;
    }
    add(chain, walk);
  }
  chain_moves_ += left / walks_left;
  halvings_left_ = walks_left == 1 ? 0 : halvings_left_ - halvings;
}

void Vns::judge() {
  for (std::size_t walk = 0; walk < walk_count(); ++walk) {
    Chain& chain = chains_[walk];
    const std::optional<Found> found = best_found(walk, chain.weights);
    if (!found) continue;
    found->copy_to(chain);
    chain.violation_weight = result(walk).violation_weight;
    chain.route_violation_weight = result(walk).route_violation_weight;
    state.shortlist.offer(chain.score, chain.genes, key_of_hubs(chain.genes), chain.weights,
                          state.normalisation.best(chain.weights).score);
  }
}

}  // namespace hubfront::gviwo
