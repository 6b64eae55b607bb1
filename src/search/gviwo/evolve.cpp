#include "search/gviwo/evolve.hpp"

#include <algorithm>
#include <array>

#include "search/gviwo/descent.hpp"
#include "search/gviwo/game.hpp"
#include "search/gviwo/vns.hpp"
#include "search/gviwo/weeds.hpp"

namespace hubfront::gviwo {
namespace {

/// In each generation, every part that has not had more than its share of the work submits a batch.
void run_generations(State& state, std::vector<Scored> founders) {
  Weeds weeds(state, 0, std::move(founders));
  Game game(state, 1);
  Vns vns(state, 2);
  const std::array<Part*, 3> parts{&weeds, &game, &vns};
  std::array<double, 3> credits{};  // The moves that each part is owed.

  for (; state.goes_on(); ++state.generation) {
    state.update();
    const std::array<double, 3> claims{weeds.claim(), game.claim(), vns.claim()};
    const double all_claims = claims[0] + claims[1] + claims[2];
    if (all_claims == 0) break;
    for (std::size_t p = 0; p < parts.size(); ++p) {
      parts[p]->collect();
      if (claims[p] == 0 || credits[p] < -1) continue;
      const double moves = parts[p]->submit(claims[p] / all_claims);
      state.moves_drawn += moves;
      credits[p] -= moves;
      for (std::size_t q = 0; q < parts.size(); ++q) credits[q] += moves * claims[q] / all_claims;
      if (state.generation == 0)
        break;  // The others have nothing to work on before the founders have rooted.
    }
  }
  for (Part* part : parts) part->collect();
}

}  // namespace

void evolve(Search& search, const Settings& settings, std::vector<Scored> founders) {
  const std::optional<std::uint64_t>& budget = search.budget().evaluations;
  const std::uint64_t reserve = descent_budget(search.problem);
  const bool descends = !budget || *budget >= tuning::kLeastDescentBudgets * reserve;
  // On a tiny network, the best of many tries would always be the same move.
  Settings fitted = settings;
  const int pairs = search.problem.nodes() * search.problem.nodes();
  fitted.tries = std::min(settings.tries, std::max(pairs / tuning::kPairsPerTry, tuning::kLeastTries));
  State state(search, fitted);
  search.hold_back(descends ? reserve : 0);
  run_generations(state, std::move(founders));
  if (!descends) return;
  search.hold_back(0);
  descend(search);
  search.hold_back(reserve);  // What the descent has left is not used.
}

}  // namespace hubfront::gviwo
