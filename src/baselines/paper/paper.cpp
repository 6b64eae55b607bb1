#include "baselines/paper/paper.hpp"

#include "baselines/paper/game.hpp"
#include "baselines/paper/vns.hpp"
#include "search/default_moves.hpp"
#include "search/start.hpp"

namespace hubfront {
namespace paper {
namespace {

const std::vector<Option<Settings>>& option_table() {
  static const std::vector<Option<Settings>> table = weed_options<Settings>({
      {"iter_max", &Settings::iter_max, 1, 1e9, "generations over which the spread declines"},
      {"vns_rounds", &Settings::vns_rounds, 0, 1e6, "rounds of a walk (ItVNS_max); 0 follows vns_effort"},
  });
  return table;
}

void evolve(Search& search, const Settings& settings, std::vector<Scored> start) {
  Normalisation normalisation(search);
  Generation generation(search, settings, normalisation);
  std::vector<Weed> weeds = first_colony(std::move(start), generation);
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

bool run(Search& search, const OptionValues& options) {
  const Settings settings = settings_of(option_table(), options);
  std::vector<Scored> start = scored_start_designs(search, settings.pop_size);
  if (settings.is_idle() || has_one_design(search)) return true;
  if (!start.empty()) evolve(search, settings, std::move(start));
  return search.running();
}

std::optional<std::uint64_t> default_budget(const SearchProblem& problem, const std::string& /*preset*/,
                                            const OptionValues& options) {
  if (options.at("generations") > 0) return std::nullopt;
  return default_moves(problem);
}

/// In each generation, the host breeds the seeds, and the evaluator scores them and walks from some weeds.
Workload workload(const SearchProblem& problem, const Goals& /*goals*/, const OptionValues& options,
                  double evaluations) {
  const Settings settings = settings_of(option_table(), options);
  const double designs = settings.pop_max * settings.mean_seeds();
  const double rounds =
      settings.vns_rounds > 0 ? settings.vns_rounds : settings.vns_effort * problem.nodes() / settings.tries;
  const double moves = (settings.elite_share * settings.pop_max + settings.games) * rounds * settings.tries;
  double generations = evaluations / (1 + designs + moves);
  if (settings.generations > 0) generations = std::min<double>(generations, settings.generations);
  const Workload seeds = design_workload(problem, generations * designs, designs, breeding_work(problem));
  return {seeds.evaluator + generations * moves, seeds.host,
          seeds.card_seconds + generations * rounds * card_round_seconds(problem)};
}

}  // namespace
}  // namespace paper

Algorithm paper_scheme() {
  const auto& table = paper::option_table();
  return {"gviwo",
          describe(table),
          {{"paper", values_of(table, paper::kTableTwo)}},
          paper::default_budget,
          paper::workload,
          paper::run};
}

}  // namespace hubfront
