#include "search/gviwo/descent.hpp"

#include <algorithm>
#include <set>

#include "engine/walk/sweep.hpp"
#include "search/editing/merge.hpp"
#include "search/gviwo/tuning.hpp"
#include "search/walk_plan.hpp"

namespace hubfront::gviwo {
namespace {

/// The sweeps that share out the nodes.
int slice_count(const Search& search) { return std::max(tuning::kSweepSlices, search.width); }

/// A slice whose sweep has improved the design.
struct Gain {
  int slice;
  Scored design;
};

/// Sweeps some slices of the nodes side by side, and returns the gains, the greatest first.
std::vector<Gain> sweep_slices(Search& search, int objective, const std::vector<int>& slices,
                               const Scored& design) {
  const int n = search.problem.nodes();
  MoveBatch batch;
  batch.sweeps = true;
  for (const int slice : slices) {
    const int first = slice * n / slice_count(search);
    batch.walks.push_back(sweep_of(search.problem, objective, design.score, first,
                                   (slice + 1) * n / slice_count(search) - first));
    batch.genes.insert(batch.genes.end(), design.genes.begin(), design.genes.end());
  }
  search.submit(batch);
  search.collect(&batch);

  const auto value = [&](const Score& score) { return search.goals.point(score)[objective]; };
  std::vector<Gain> gains;
  for (std::size_t w = 0; w < batch.walks.size(); ++w) {
    const Score& score = batch.archived_scores[w];
    if (batch.results[w].archived > 0 && score.violation == 0 &&
        value(score) < value(design.score) * (1 - tuning::kRounding))
      gains.push_back({slices[w], {{&batch.archived_genes[w * n], &batch.archived_genes[w * n] + n}, score}});
  }
  std::ranges::stable_sort(gains, {}, [&](const Gain& gain) { return value(gain.design.score); });
  return gains;
}

/// The best design that has the greatest gain, and some of the others on top.
Scored combine(Search& search, int objective, const Scored& design, const std::vector<Gain>& gains) {
  Scored best = gains.front().design;
  if (gains.size() == 1) return best;
  std::vector<std::span<const Gene>> variants;
  variants.reserve(gains.size());
  for (const Gain& gain : gains) variants.emplace_back(gain.design.genes);
  DesignBatch merged{merge_variants(design.genes, variants)};
  search.score(merged);
  const std::size_t n = design.genes.size();
  for (std::size_t d = 0; d < merged.scores.size(); ++d) {
    const Score& score = merged.scores[d];
    if (score.violation == 0 &&
        search.goals.point(score)[objective] < search.goals.point(best.score)[objective])
      best = {{&merged.genes[d * n], &merged.genes[d * n] + n}, score};
  }
  return best;
}

/// Sweeps all nodes, and then again the slices that have gained, until none does. The archive takes what that
/// finds.
void sweep_all(Search& search, int objective, Scored design) {
  const int n = search.problem.nodes();
  std::vector<int> slices;
  for (int slice = 0; slice < slice_count(search); ++slice) {
    if ((slice + 1) * n / slice_count(search) > slice * n / slice_count(search)) slices.push_back(slice);
  }
  while (search.running()) {
    const std::vector<Gain> gains = sweep_slices(search, objective, slices, design);
    if (gains.empty()) return;
    design = combine(search, objective, design, gains);
    slices.clear();
    for (const Gain& gain : gains) slices.push_back(gain.slice);
  }
}

/// No move changes a size, so this offers the design with the cheapest sizes that its loads fit.
void offer_refitted(Search& search, Genes genes) {
  if (search.problem.view().hub_sizes < 2) return;
  search.problem.fit_sizes(genes, Refit::all);
  DesignBatch batch{std::move(genes)};
  search.score(batch);
}

/// A design that is best in an objective and has not been swept yet, or null.
const Scored* open_extreme(const Archive& archive, int objective, const std::set<Genes>& swept) {
  const double best = point_of(archive.best_in(objective).score)[objective];
  for (const ParetoSet::Member& member : archive.points().members()) {
    const Scored& design = archive.design(member.id);
    if (member.point[objective] <= best * (1 + tuning::kRounding) && !swept.contains(design.genes))
      return &design;
  }
  return nullptr;
}

}  // namespace

std::uint64_t descent_budget(const SearchProblem& problem) {
  const double partners = common_partners(problem.view(), default_neighbourhood(problem));
  return static_cast<std::uint64_t>(tuning::kDescentMovesPerPartner * partners * problem.nodes());
}

Walk sweep_of(const SearchProblem& problem, int objective, const Score& parent, int first, int count) {
  const RankingView& units = problem.view().ranking;
  Walk walk{0, count * sweep_variants()};
  walk.neighbourhood = default_neighbourhood(problem);
  walk.tries = common_partners(problem.view(), walk.neighbourhood) +
               (has_far_partners(walk.neighbourhood) ? 0 : problem.nodes());
  walk.scalarisation = {objective == kCost ? 1 / units.cost_unit : 0,
                        objective == kTime ? 1 / units.objective_unit : 0};
  walk.sharpness = kMostSharpness;
  walk.expected_time = parent.time;
  walk.first_swept = first;
  return walk;
}

void descend(Search& search) {
  std::array<std::set<Genes>, kObjectives> swept;
  // A gain in one objective can lead to a new extreme in the other, so the two take turns until neither has
  // one.
  for (bool busy = !search.archive().empty(); busy && search.running();) {
    busy = false;
    for (const int objective : {kCost, kTime}) {
      // Moves only estimate the share on time, so a sweep cannot prove that none raises it.
      const bool is_swept = search.goals.active[objective] &&
                            (objective == kCost || search.goals.measure != TimeMeasure::on_time);
      const Scored* extreme =
          is_swept ? open_extreme(search.archive(), objective, swept[objective]) : nullptr;
      if (extreme == nullptr) continue;
      swept[objective].insert(extreme->genes);
      const Scored design = *extreme;
      if (objective == kCost) offer_refitted(search, design.genes);
      sweep_all(search, objective, design);
      busy = true;
    }
  }
}

}  // namespace hubfront::gviwo
