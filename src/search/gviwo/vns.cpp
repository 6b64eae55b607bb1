#include "search/gviwo/vns.hpp"

#include <cmath>

#include "search/gviwo/colony.hpp"
#include "search/operators/mutation.hpp"
#include "search/tuning.hpp"

namespace hubfront::gviwo {
namespace {

Ticket shake(const Weed& weed, Generation& generation, Random& random) {
  const Settings& settings = generation.settings;
  const int level = weed.shake_level % tuning::kShakeLevels;
  WalkPlan plan{weed.weights, weed.score, settings.vns_effort * generation.effort_share(),
                settings.temperature * (1 + level * tuning::kTemperaturePerLevel), settings.vns_rounds};
  if (settings.temperature == 0) {
    Network network(generation.search.problem, weed.genes);
    for (int scattered = 0; scattered < level; ++scattered) scatter_node(generation.search, network, random);
    return generation.add_walk(network, plan, random);
  }
  // A deadline leads to designs that no weighted sum makes best.
  if (random.chance(tuning::kDeadlineChance))
    plan.deadline = weed.score.time * (1 - tuning::kDeadlineSpread * random.bell());
  generation.maybe_reheat(plan, random);
  return generation.add_walk(weed.genes, plan, random);
}

}  // namespace

std::vector<Offspring> shake_elite(const Colony& colony, const std::vector<double>& fitness,
                                   Generation& generation) {
  std::vector<std::size_t> elite = colony.order_for_vns(fitness);
  elite.resize(static_cast<std::size_t>(
      std::ceil(generation.settings.elite_share * static_cast<double>(elite.size()))));
  std::vector<Offspring> shaken;
  for (const std::size_t weed : elite) {
    Random random = generation.random(Generation::kShakes, weed);
    shaken.push_back({weed, shake(colony.weeds[weed], generation, random)});
  }
  return shaken;
}

void keep_improvements(Colony& colony, const std::vector<Offspring>& shaken, const Generation& generation) {
  constexpr double kRounding = 1e-9;  // A smaller gain, in widths of the front, is none.
  for (const Offspring& offspring : shaken) {
    Weed& weed = colony.weeds[offspring.weed];
    std::optional<Scored> found = generation.result(offspring.ticket, weed.weights);
    const bool gains =
        found && generation.normalisation.prefers(weed.weights, found->score, weed.score, -kRounding);
    weed.shake_level = colony.next_shake_level(weed.shake_level, gains);
    if (gains) static_cast<Scored&>(weed) = std::move(*found);
  }
}

}  // namespace hubfront::gviwo
