#include "search/gviwo/gviwo.hpp"

#include "search/gviwo/default_budget.hpp"
#include "search/gviwo/evolve.hpp"
#include "search/gviwo/paper/evolve.hpp"
#include "search/start.hpp"

namespace hubfront {
namespace gviwo {
namespace {

std::vector<Scored> score_founders(Search& search, int count) {
  DesignBatch batch;
  start_population(search, count, batch.genes);
  search.score(batch);
  const std::size_t n = search.problem.nodes();
  std::vector<Scored> founders;
  for (std::size_t d = 0; d < batch.scores.size(); ++d)
    founders.push_back({{&batch.genes[d * n], &batch.genes[d * n] + n}, batch.scores[d]});
  return founders;
}

bool run(Search& search, const OptionValues& options) {
  const Settings settings = settings_of(option_table(), options);
  std::vector<Scored> founders = score_founders(search, settings.pop_size);
  const bool idle = settings.seeds_max == 0 && settings.elite_share == 0 && settings.games == 0;
  if (idle || search.problem.least_hubs() == search.problem.nodes())
    return true;  // There is nothing to vary.
  if (founders.empty()) return search.running();
  if (settings.decompose == 1) {
    evolve(search, settings, founders);
  } else {
    paper::evolve(search, settings, std::move(founders));
  }
  return search.running();
}

std::optional<std::uint64_t> default_budget(const Problem& problem, const std::string& preset,
                                            const OptionValues& options) {
  if (options.at("generations") > 0) return std::nullopt;
  return default_evaluations(problem, preset == "wide" ? tuning::kWideBudget : 1, options.at("niches") == 1);
}

double work_per_call(const Problem& problem, const OptionValues& options) {
  const Settings settings = settings_of(option_table(), options);
  const double seeds = (settings.seeds_min + settings.seeds_max) / 2.0;
  if (settings.decompose == 1)
    return (settings.pop_size * seeds + settings.games) * settings.settle_effort * problem.nodes();
  const double walk =
      settings.vns_rounds > 0 ? settings.vns_rounds * settings.tries : settings.vns_effort * problem.nodes();
  return settings.pop_max * (seeds * design_work(problem) + settings.elite_share * walk);
}

std::vector<std::string> idle_options(const OptionValues& options) {
  if (options.at("niches") == 1) return {"ripening", "pipeline", "iter_max", "vns_rounds"};
  return {"ripening", "pipeline", "width", "patience", "tolerance", "settle_effort", "heat"};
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
          true,
          gviwo::idle_options};
}

}  // namespace hubfront
