#include "evaluator/batch_parts.hpp"

#include <algorithm>

namespace hubfront {
namespace {

using Items = std::span<const std::size_t>;

/// The cells of some items, in an array that has `width` cells for each. An empty array stays empty.
template <class T>
std::vector<T> gathered(const std::vector<T>& all, Items items, std::size_t width = 1) {
  std::vector<T> some(all.empty() ? 0 : items.size() * width);
  for (std::size_t k = 0; !some.empty() && k < items.size(); ++k)
    std::copy_n(&all[items[k] * width], width, &some[k * width]);
  return some;
}

template <class T>
void scatter(const std::vector<T>& some, Items items, std::vector<T>& all) {
  const std::size_t width = some.size() / items.size();
  for (std::size_t k = 0; width > 0 && k < items.size(); ++k)
    std::copy_n(&some[k * width], width, &all[items[k] * width]);
}

struct Parts {
  const ProblemView& problem;
  Items items;

  OwnedBatch operator()(const DesignBatch* all) const {
    return DesignBatch{gathered(all->genes, items, problem.nodes), all->stop_requested};
  }
  OwnedBatch operator()(const MoveBatch* all) const {
    const SowingBatch& sown = all->sowing;
    return MoveBatch{gathered(all->genes, items, problem.nodes),
                     gathered(all->walks, items),
                     gathered(all->moves, items, all->moves_per_parent()),
                     all->archive_capacity,
                     {gathered(sown.sowings, items), gathered(sown.donors, items, problem.nodes),
                      sown.least_hubs, sown.most_hubs, sown.site_status, sown.tried, sown.changes},
                     all->sweeps,
                     all->stop_requested};
  }
  /// Each rebuild says where its region lies in the arrays, so the part gets them whole.
  OwnedBatch operator()(const RegionBatch* all) const {
    return RegionBatch{gathered(all->rebuilds, items), all->genes, all->hubs, all->prices,
                       all->stop_requested};
  }
};

}  // namespace

std::vector<double> work_of_items(Batch batch, const ProblemView& problem) {
  std::vector<double> work;
  if (auto* const* designs = std::get_if<DesignBatch*>(&batch))
    work.assign((*designs)->genes.size() / problem.nodes, 1);
  if (auto* const* moves = std::get_if<MoveBatch*>(&batch)) {
    for (const Walk& walk : (*moves)->walks)
      work.push_back(problem.nodes + static_cast<double>(walk.rounds) * walk.tries);
  }
  if (auto* const* regions = std::get_if<RegionBatch*>(&batch)) {
    for (const Rebuild& rebuild : (*regions)->rebuilds)
      work.push_back(rebuild.genes + static_cast<double>(rebuild.rounds) * rebuild.evaluations_per_round);
  }
  return work;
}

OwnedBatch part_of(Batch batch, Items items, const ProblemView& problem) {
  return std::visit(Parts{problem, items}, batch);
}

void size_results(Batch batch, const ProblemView& problem) {
  if (auto* const* designs = std::get_if<DesignBatch*>(&batch))
    (*designs)->scores.resize((*designs)->genes.size() / problem.nodes);
  if (auto* const* moves = std::get_if<MoveBatch*>(&batch)) (*moves)->size_results(problem);
  if (auto* const* regions = std::get_if<RegionBatch*>(&batch))
    (*regions)->rounds.resize((*regions)->rebuilds.size());
}

void put_back(const OwnedBatch& part, Items items, Batch batch) {
  if (const auto* designs = std::get_if<DesignBatch>(&part))
    scatter(designs->scores, items, std::get<DesignBatch*>(batch)->scores);
  if (const auto* moves = std::get_if<MoveBatch>(&part)) {
    MoveBatch& all = *std::get<MoveBatch*>(batch);
    scatter(moves->move_deltas, items, all.move_deltas);
    scatter(moves->results, items, all.results);
    scatter(moves->archived_scores, items, all.archived_scores);
    scatter(moves->archived_genes, items, all.archived_genes);
  }
  if (const auto* regions = std::get_if<RegionBatch>(&part)) {
    RegionBatch& all = *std::get<RegionBatch*>(batch);
    scatter(regions->rounds, items, all.rounds);
    for (const Rebuild& rebuild : regions->rebuilds)
      std::copy_n(&regions->genes[rebuild.first_gene], rebuild.genes, &all.genes[rebuild.first_gene]);
  }
}

}  // namespace hubfront
