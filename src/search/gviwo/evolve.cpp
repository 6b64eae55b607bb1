#include "search/gviwo/evolve.hpp"

#include <algorithm>
#include <utility>

#include "search/gviwo/descent.hpp"
#include "search/gviwo/game.hpp"
#include "search/gviwo/phases.hpp"
#include "search/gviwo/restarts.hpp"
#include "search/gviwo/routing.hpp"
#include "search/gviwo/scheduler.hpp"
#include "search/gviwo/vns.hpp"
#include "search/gviwo/weeds.hpp"
#include "search/gviwo/width.hpp"

namespace hubfront::gviwo {
namespace {

/// The main loop. Each part has at most one batch of walks under way, and the archive takes all that they
/// find.
void run_generations(State& state, const std::vector<Scored>& start) {
  Colony colony(state, start);
  Weeds weeds(state, 0, colony);        // Sows seeds that have other hubs, and excludes the weeds that stall.
  Game game(state, 1);                  // Improves one objective within the demands of the others.
  Vns vns(state, 2);                    // Heats good designs and cools them slowly.
  Restarts restarts(state, 3, colony);  // Gives each new weed a long first walk.
  Scheduler scheduler(state, {&weeds, &game, &vns, &restarts});

  double unpaid_moves = restarts.settle_start_designs();
  while (state.goes_on()) {
    state.update();
    if (!scheduler.update_shares()) break;
    scheduler.charge(weeds, std::exchange(unpaid_moves, 0));

    scheduler.offer_turn(weeds);
    scheduler.offer_turn(game);
    scheduler.offer_turn(vns);
    if (restarts.has_work()) scheduler.submit_for(weeds, restarts);

    scheduler.collect_next();
  }
  scheduler.collect_all();
}

}  // namespace

void evolve(Search& search, const Settings& settings, const std::vector<Scored>& start) {
  const std::optional<std::uint64_t>& budget = search.budget().evaluations;
  const std::uint64_t reserve = descent_budget(search.problem);
  const bool descends = !search.focus && (!budget || *budget >= tuning::kLeastDescentBudgets * reserve);
  // On a tiny network, the best of many tries would always be the same move.
  Settings fitted = settings;
  const int pairs = search.problem.nodes() * search.problem.nodes();
  fitted.tries = std::min(settings.tries, std::max(pairs / tuning::kPairsPerTry, tuning::kLeastTries));
  search.width = fitted.width > 0 ? fitted.width : width_of(search);
  // Void moves leave some of each batch's evaluations unused. Spending them all would take ever narrower
  // batches.
  const auto remnant = static_cast<std::uint64_t>(
      budget && search.width > 1 ? tuning::kRemnantShare * static_cast<double>(*budget) : 0);
  search.hold_back(descends ? reserve : 0, remnant);
  for (const Phase& phase : phases_of(search, fitted)) {
    if (phase.end < 1 && search.budget_used() >= phase.end) continue;
    if (!search.running()) break;
    const double routing = routing_share(search, fitted, phase.goals);
    State state(search, fitted, {phase.goals, phase.end - routing * (phase.end - search.budget_used())});
    state.update();
    run_generations(state, start);
    if (routing > 0) improve_routes(state, phase.end);
    for (const Shortlist::Entry& entry : state.shortlist.entries()) {
      if (entry.score.violation == 0) search.runners_up.push_back({hubs_of(entry.genes), entry.score});
    }
  }
  if (!descends) return;
  search.hold_back(0);
  descend(search);
  search.hold_back(reserve, remnant);  // What the descent has left is not used.
}

}  // namespace hubfront::gviwo
