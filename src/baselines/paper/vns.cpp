#include "baselines/paper/vns.hpp"

#include <cmath>
#include <numeric>

#include "baselines/operators/mutation.hpp"
#include "baselines/tuning.hpp"

namespace hubfront::paper {

std::vector<Offspring> shake_elite(const std::vector<Weed>& weeds, const std::vector<double>& fitness,
                                   Generation& generation) {
  std::vector<std::size_t> elite(weeds.size());
  std::iota(elite.begin(), elite.end(), 0);
  std::stable_sort(elite.begin(), elite.end(),
                   [&](std::size_t a, std::size_t b) { return fitness[a] > fitness[b]; });
  elite.resize(static_cast<std::size_t>(
      std::ceil(generation.settings.elite_share * static_cast<double>(elite.size()))));
  std::vector<Offspring> shaken;
  for (const std::size_t index : elite) {
    const Weed& weed = weeds[index];
    Random random = generation.random(Generation::kShakes, index);
    Network network(generation.search.problem, weed.genes);
    for (int left = weed.shake_level % tuning::kShakeLevels; left > 0; --left)
      scatter_node(generation.search, network, random);
    shaken.push_back(
        {index, generation.add_walk(network, weed.score, weed.weights, Scope::any, false, random)});
  }
  return shaken;
}

void keep_improvements(std::vector<Weed>& weeds, const std::vector<Offspring>& shaken,
                       const Generation& generation) {
  for (const Offspring& offspring : shaken) {
    Weed& weed = weeds[offspring.weed];
    std::optional<Scored> found = generation.result(offspring.ticket, weed.weights);
    const bool gains =
        found && generation.normalisation.prefers(weed.weights, found->score, weed.score, -tuning::kRounding);
    weed.shake_level = gains ? 0 : weed.shake_level + 1;
    if (gains) static_cast<Scored&>(weed) = std::move(*found);
  }
}

}  // namespace hubfront::paper
