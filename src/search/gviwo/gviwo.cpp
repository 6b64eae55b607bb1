#include "search/gviwo/gviwo.hpp"

#include <deque>
#include <memory>

#include "search/gviwo/decomposed_colony.hpp"
#include "search/gviwo/evolve.hpp"
#include "search/gviwo/ranked_colony.hpp"
#include "search/start.hpp"

namespace hubfront {
namespace gviwo {
namespace {

/// Scores the first designs and deals them out to the parts of the colony.
std::vector<std::vector<Scored>> found_colony(Search& search, const Settings& settings) {
  DesignBatch batch;
  start_population(search, settings.pop_size, batch.genes);
  search.score(batch);
  const std::size_t n = search.problem.nodes();
  const std::size_t count = batch.scores.size();
  std::vector<std::vector<Scored>> parts(
      std::min<std::size_t>(count, std::min(settings.pipeline, settings.pop_max)));
  for (std::size_t d = 0; d < count; ++d) {
    const Gene* genes = &batch.genes[d * n];
    parts[d % parts.size()].push_back({{genes, genes + n}, batch.scores[d]});
  }
  return parts;
}

bool run(Search& search, const OptionValues& options) {
  const Settings settings = settings_of(option_table(), options);
  std::vector<std::vector<Scored>> founders = found_colony(search, settings);
  const bool idle = settings.seeds_max == 0 && settings.elite_share == 0 && settings.games == 0;
  if (idle || search.problem.least_hubs() == search.problem.nodes())
    return true;  // There is nothing to vary.

  Normalisation normalisation(search);
  std::deque<Generation> generations;
  std::vector<std::unique_ptr<Colony>> colonies;
  std::deque<Turns> parts;
  for (std::size_t part = 0; part < founders.size(); ++part) {
    Generation& generation =
        generations.emplace_back(search, settings, normalisation, static_cast<int>(part));
    const std::size_t survivors = (settings.pop_max + part) / founders.size();
    if (settings.decompose == 1) {
      colonies.push_back(
          std::make_unique<DecomposedColony>(std::move(founders[part]), survivors, generation));
    } else {
      colonies.push_back(std::make_unique<RankedColony>(std::move(founders[part]), survivors, generation));
    }
    parts.push_back(evolve(*colonies.back(), generation, normalisation));
  }
  run_in_turn(std::move(parts));
  return search.running();
}

std::optional<std::uint64_t> default_budget(const Problem& problem, const std::string& preset,
                                            const OptionValues& options) {
  if (options.at("generations") > 0) return std::nullopt;
  const double n = problem.nodes();
  const double moves = std::min(tuning::kMostMovesPerPair * n * n,
                                tuning::kMovesPerNode * std::max(n, tuning::kLeastBudgetNodes));
  const double slowdown = 1 + problem.typical_hubs() / tuning::kHubsThatHalveBudget;
  return static_cast<std::uint64_t>(tuning::kLeastBudget +
                                    moves / slowdown * (preset == "wide" ? tuning::kWideBudget : 1));
}

double work_per_call(const Problem& problem, const OptionValues& options) {
  const Settings settings = settings_of(option_table(), options);
  const double seed = design_work(problem) + settings.settle_effort * problem.nodes() * tuning::kTypicalFocus;
  const double walk =
      settings.vns_rounds > 0 ? settings.vns_rounds * settings.tries : settings.vns_effort * problem.nodes();
  const double weed = seed * (settings.seeds_min + settings.seeds_max) / 2 + settings.elite_share * walk;
  return weed * settings.pop_max / settings.pipeline;
}

}  // namespace
}  // namespace gviwo

Algorithm gviwo_algorithm() {
  const auto& table = gviwo::option_table();
  return {"gviwo",
          describe(table),
          {{"default", values_of(table, gviwo::Settings())},
           {"paper", values_of(table, gviwo::paper_settings())},
           {"wide", values_of(table, gviwo::wide_settings())}},
          gviwo::default_budget,
          gviwo::work_per_call,
          gviwo::run,
          false,
          true};
}

}  // namespace hubfront
