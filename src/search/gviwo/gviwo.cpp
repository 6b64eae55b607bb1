#include "search/gviwo/gviwo.hpp"

#include "search/default_moves.hpp"
#include "search/gviwo/evolve.hpp"
#include "search/gviwo/large.hpp"
#include "search/gviwo/tuning.hpp"
#include "search/gviwo/width.hpp"
#include "search/regions/tuning.hpp"
#include "search/start.hpp"

namespace hubfront {
namespace gviwo {
namespace {

bool run(Search& search, const OptionValues& options) {
  const Settings settings = settings_of(option_table(), options);
  if (is_large(search.problem.view())) {
    search_large_network(search, settings);
    return false;
  }
  const std::vector<Scored> start = scored_start_designs(search, settings.pop_size);
  if (settings.is_idle() || has_one_design(search)) return true;
  if (!start.empty()) evolve(search, settings, start);
  return search.running();
}

std::optional<std::uint64_t> default_budget(const SearchProblem& problem, const std::string& preset,
                                            const OptionValues& options) {
  if (options.at("generations") > 0) return std::nullopt;
  return default_moves(problem, preset == "wide" ? tuning::kWideBudget : 1);
}

Workload workload(const SearchProblem& problem, const Goals& goals, const OptionValues& options,
                  double evaluations) {
  if (is_large(problem.view())) {
    const double rounds = evaluations / evaluations_per_round(0) / (problem.nodes() / tuning::kRegionStops);
    return {evaluations, estimates::kHostWorkPerMove * evaluations, rounds * estimates::kCardRebuildSeconds};
  }
  const Settings settings = settings_of(option_table(), options);
  const int width = settings.width > 0 ? settings.width : width_for_budget(problem, goals, evaluations);
  double walks = std::max<double>(width, settings.pop_size * settings.seeds_max + settings.games);
  if (settings.generations > 0)
    evaluations =
        std::min(evaluations, settings.generations * walks * settings.settle_effort * problem.nodes());
  if (tours_dominate(problem, goals))
    walks = std::max({width, 2, settings.pop_size / tuning::kWeedsPerChain});
  const double rounds = evaluations / (walks * std::min(settings.tries, estimates::kCardLanes));
  return {evaluations, estimates::kHostWorkPerMove * evaluations, rounds * card_round_seconds(problem)};
}

/// The weeds, the game, VNS and the restarted weeds each have a batch. The largest is that of the weeds or
/// that of the game, when it has all of the width.
std::optional<ExpectedWalks> expected_walks(const SearchProblem& problem, const Goals& goals,
                                            const OptionValues& options, const Budget& budget,
                                            int concurrency) {
  if (is_large(problem.view())) return std::nullopt;
  const Settings settings = settings_of(option_table(), options);
  const double width =
      settings.width > 0 ? settings.width : greatest_width(problem, goals, budget, concurrency);
  const double mean_seeds = std::max(settings.mean_seeds(), 0.5);
  const double seeds = std::max<double>(settings.pop_max, width / mean_seeds) * settings.seeds_max;
  const double walks =
      std::max({seeds, width, settings.games * tuning::kMostBatchGrowth, 1.0 * tuning::kSweepSlices});
  return ExpectedWalks{4, static_cast<std::size_t>(walks), settings.archive_capacity};
}

}  // namespace
}  // namespace gviwo

Algorithm default_search() {
  const auto& table = gviwo::option_table();
  return {.name = "gviwo",
          .options = describe(table),
          .presets = {{"default", values_of(table, gviwo::default_settings())},
                      {"wide", values_of(table, gviwo::wide_settings())}},
          .default_budget = gviwo::default_budget,
          .workload = gviwo::workload,
          .run = gviwo::run,
          .expected_walks = gviwo::expected_walks,
          .takes_large = [](const OptionValues& /*options*/) { return true; }};
}

}  // namespace hubfront
