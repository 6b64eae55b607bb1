#include "search/regions/annealing.hpp"

#include <algorithm>
#include <utility>

#include "search/default_moves.hpp"
#include "search/regions/partition.hpp"
#include "search/regions/region_batch.hpp"
#include "search/regions/tuning.hpp"

namespace hubfront {
namespace {

/// A rebuild knows nothing of a promise of service. So after each batch, the limit on the legs is multiplied
/// by the first of these if the design is infeasible, and otherwise by the second.
constexpr double kLegsTightened = 0.97;
constexpr double kLegsLoosened = 1.005;

/// The regions that a batch should have at least. Only a search that the clock paces may ask its back end, as
/// any other must be repeatable.
int cores_to_fill(const Search& search) { return search.budget().evaluations ? 2 : search.concurrency(); }

/// Returns whether any round has run.
bool take_step(Search& search, std::vector<RegionChain>& chains, const RegionStep& step, Random& random) {
  RegionBatch batch;
  std::vector<RebuildSpan> spans;
  for (const RegionChain& chain : chains)
    spans.push_back(add_regions(search.problem, chain.genes, chain.limits, step, random, batch));
  search.submit(batch, chains.size());
  search.collect(&batch);
  if (std::ranges::all_of(batch.rounds, [](int rounds) { return rounds == 0; })) return false;

  DesignBatch rebuilt;
  for (std::size_t c = 0; c < chains.size(); ++c)
    append_rebuilt(chains[c].genes, batch, spans[c], rebuilt.genes);
  search.score_all(rebuilt);
  for (std::size_t c = 0; c < rebuilt.scores.size(); ++c) {
    RegionChain& chain = chains[c];
    std::copy_n(&rebuilt.genes[c * chain.genes.size()], chain.genes.size(), chain.genes.begin());
    chain.score = rebuilt.scores[c];
    if (search.problem.view().on_time.applies)
      chain.limits.leg *= chain.score.violation > 0 ? kLegsTightened : kLegsLoosened;
  }
  return true;
}

/// Replaces up to `count` of the worst chains by copies of as many of the best, and returns their number.
int exclude_worst(std::vector<RegionChain>& chains, double count) {
  const auto replaced = static_cast<int>(std::min(count, static_cast<double>(chains.size()) / 2));
  if (replaced > 0) sort_by_cost(chains);
  std::copy_n(chains.begin(), replaced, chains.end() - replaced);
  return replaced;
}

}  // namespace

void sort_by_cost(std::vector<RegionChain>& chains) {
  std::ranges::stable_sort(chains, {}, [](const RegionChain& chain) {
    return std::pair(chain.score.violation, chain.score.cost);
  });
}

void anneal_regions(Search& search, std::vector<RegionChain>& chains, Cooling cooling, double end,
                    Random& random) {
  if (chains.empty()) return;
  const double begin = search.budget_used();
  const double halvings = rough_log2(static_cast<float>(cooling.first_heat / cooling.last_heat));
  double exclusions = 0;
  RegionStep step{tuning::kLeastRoundsPerStop, 0, 0,
                  1 + (cores_to_fill(search) - 1) / static_cast<int>(chains.size())};
  for (double done = 0; done < 1 && begin < end && search.running();) {
    step.heat = cooling.first_heat * rough_exp2(static_cast<float>(-halvings * done));
    if (!take_step(search, chains, step, random)) return;
    const double before = std::exchange(done, (search.budget_used() - begin) / (end - begin));
    exclusions += cooling.exclusions * (done - before) * static_cast<double>(chains.size());
    exclusions -= exclude_worst(chains, exclusions);
    const double per_round = std::max(done - before, 1e-9) / step.rounds_per_stop;
    step.rounds_per_stop = std::clamp(1 / (tuning::kRegionBatches * per_round), tuning::kLeastRoundsPerStop,
                                      tuning::kMostRoundsPerStop);
    step.halvings = halvings * per_round * step.rounds_per_stop;
  }
}

void anneal_with_copies(Search& search, std::vector<RegionChain> chains, double end, Random& random) {
  const double evaluations = (end - search.budget_used()) * expected_evaluations(search);
  const int regions = most_regions(DesignRoutes(search.problem, chains[0].genes));
  const int to_fill_cores = 1 + (cores_to_fill(search) - 1) / regions;
  const double wanted =
      std::max<double>(evaluations / (tuning::kMostChainEvaluations * search.problem.nodes()), to_fill_cores);
  const std::size_t given = chains.size();
  while (chains.size() < static_cast<std::size_t>(std::min(wanted, tuning::kMostChains)))
    chains.push_back(chains[chains.size() % given]);
  anneal_regions(search, chains, {.exclusions = tuning::kExclusions}, end, random);
}

}  // namespace hubfront
