#include "search/gviwo/paper/evolve.hpp"

#include "search/gviwo/paper/game.hpp"
#include "search/gviwo/paper/vns.hpp"

namespace hubfront::gviwo::paper {

void evolve(Search& search, const Settings& settings, std::vector<Scored> founders) {
  Normalisation normalisation(search);
  Generation generation(search, settings, normalisation);
  std::vector<Weed> weeds = found_colony(std::move(founders), generation);
  std::vector<Game> games;
  while (std::ssize(games) < settings.games) games.emplace_back(games.size());

  while (search.running() && (settings.generations == 0 || generation.number() < settings.generations)) {
    normalisation.update();
    const std::vector<double> fitness = fuzzy_fitness(weeds, search.goals);

    // VNS, the game and the weeds each propose work.
    const std::vector<Offspring> shaken = shake_elite(weeds, fitness, generation);
    for (Game& game : games) game.take_turn(generation);
    const std::vector<Offspring> seeds = disperse_seeds(weeds, fitness, generation);

    generation.run();

    // Each of them keeps what is better.
    keep_improvements(weeds, shaken, generation);
    for (Game& game : games) game.judge_turn(generation);
    exclude(weeds, seeds, generation);
    generation.advance();
  }
}

}  // namespace hubfront::gviwo::paper
