#include "search/gviwo/evolve.hpp"

#include "search/gviwo/game.hpp"
#include "search/gviwo/vns.hpp"

namespace hubfront::gviwo {

Turns evolve(Colony& colony, Generation& generation, Normalisation& normalisation) {
  const Search& search = generation.search;
  const Settings& settings = generation.settings;
  std::vector<Game> games;
  while (std::ssize(games) < settings.games) games.emplace_back(games.size());

  while (search.running() && (settings.generations == 0 || generation.number() < settings.generations)) {
    normalisation.update();
    const std::vector<double> fitness = fuzzy_fitness(colony.weeds, search.goals);

    // VNS, the game and the weeds each propose work.
    const std::vector<Offspring> shaken = shake_elite(colony, fitness, generation);
    for (Game& game : games) game.take_turn(generation);
    const std::vector<Offspring> seeds = disperse_seeds(colony.weeds, fitness, generation);

    // The evaluator does it, and all that it finds is offered to the archive.
    generation.submit();
    co_await other_parts();
    generation.collect();

    // Each of them keeps what is better.
    keep_improvements(colony, shaken, generation);
    for (Game& game : games) game.judge_turn(generation);
    colony.exclude(seeds, generation);
    generation.advance();
  }
}

}  // namespace hubfront::gviwo
