#include "search/gviwo/gviwo.hpp"

#include "search/gviwo/default_budget.hpp"
#include "search/gviwo/evolve.hpp"
#include "search/gviwo/paper/evolve.hpp"
#include "search/gviwo/width.hpp"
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

std::optional<std::uint64_t> default_budget(const SearchProblem& problem, const std::string& preset,
                                            const OptionValues& options) {
  if (options.at("generations") > 0) return std::nullopt;
  return default_evaluations(problem, preset == "wide" ? tuning::kWideBudget : 1, options.at("niches") == 1);
}

/// In each generation, the host breeds the seeds, and the evaluator scores them and walks from some weeds.
Workload paper_workload(const SearchProblem& problem, const Settings& settings, double evaluations) {
  const double designs = settings.pop_max * (settings.seeds_min + settings.seeds_max) / 2.0;
  const double rounds =
      settings.vns_rounds > 0 ? settings.vns_rounds : settings.vns_effort * problem.nodes() / settings.tries;
  const double moves = (settings.elite_share * settings.pop_max + settings.games) * rounds * settings.tries;
  double generations = evaluations / (1 + designs + moves);
  if (settings.generations > 0) generations = std::min<double>(generations, settings.generations);
  const Workload seeds = design_workload(problem, generations * designs, designs, breeding_work(problem));
  return {seeds.evaluator + generations * moves, seeds.host,
          seeds.card_seconds + generations * rounds * card_round_seconds(problem)};
}

Workload workload(const SearchProblem& problem, const Goals& goals, const OptionValues& options,
                  double evaluations) {
  const Settings settings = settings_of(option_table(), options);
  if (settings.decompose == 0) return paper_workload(problem, settings, evaluations);
  const int width = settings.width > 0 ? settings.width : width_for_budget(problem, goals, evaluations);
  double walks = std::max<double>(width, settings.pop_size * settings.seeds_max + settings.games);
  if (settings.generations > 0)
    evaluations =
        std::min(evaluations, settings.generations * walks * settings.settle_effort * problem.nodes());
  if (tours_dominate(problem, goals))
    walks = std::max({width, 2, settings.pop_size / tuning::kWeedsPerChain});
  const double rounds = evaluations / (walks * std::min(settings.tries, tuning::kCardLanes));
  return {evaluations, tuning::kHostWorkPerMove * evaluations, rounds * card_round_seconds(problem)};
}

/// The weeds, the game, VNS and the restarted weeds each have a batch. The largest is that of the weeds or
/// that of the game, when it has all of the width.
std::optional<ExpectedWalks> expected_walks(const SearchProblem& problem, const Goals& goals,
                                            const OptionValues& options, const Budget& budget,
                                            int concurrency) {
  const Settings settings = settings_of(option_table(), options);
  if (settings.decompose == 0) return std::nullopt;
  const double width =
      settings.width > 0 ? settings.width : greatest_width(problem, goals, budget, concurrency);
  const double mean_seeds =
      std::max(std::min(settings.seeds_min, settings.seeds_max) + settings.seeds_max, 1) / 2.0;
  const double seeds = std::max<double>(settings.pop_max, width / mean_seeds) * settings.seeds_max;
  const double walks =
      std::max({seeds, width, settings.games * tuning::kMostWidening, 1.0 * tuning::kSweepSlices});
  return ExpectedWalks{4, static_cast<std::size_t>(walks), settings.archive_capacity};
}

std::vector<std::string> idle_options(const OptionValues& options) {
  if (options.at("niches") == 1) return {"iter_max", "vns_rounds"};
  return {"width", "patience", "tolerance", "settle_effort", "heat"};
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
          gviwo::workload,
          gviwo::run,
          false,
          gviwo::idle_options,
          gviwo::expected_walks};
}

}  // namespace hubfront
