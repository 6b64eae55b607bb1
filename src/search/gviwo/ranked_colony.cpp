#include "search/gviwo/ranked_colony.hpp"

namespace hubfront::gviwo {

void RankedColony::exclude(const std::vector<Offspring>& seeds, const Generation& generation) {
  const Goals& goals = generation.search.goals;
  for (const Offspring& offspring : seeds) {
    std::optional<Scored> seed = generation.result(offspring.ticket, weeds[offspring.weed].weights);
    if (!seed) continue;
    Random random = generation.random(Generation::kExclusion, offspring.ticket.index);
    weeds.push_back({std::move(*seed), draw_weights(goals, random)});
  }
  std::vector<int> order = best_first(standings_of(weeds, goals));
  order.resize(std::min(order.size(), survivors()));
  std::vector<Weed> kept;
  kept.reserve(order.size());
  for (const int i : order) kept.push_back(std::move(weeds[i]));
  weeds = std::move(kept);
}

}  // namespace hubfront::gviwo
