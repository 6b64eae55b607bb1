#include "support/held_parent.hpp"

#include "engine/portable/team.hpp"

namespace hubfront::testing {

HeldParent::HeldParent(const SearchProblem& problem, const Walk& walk, const Gene* genes)
    : problem_(problem.view()) {
  const int n = problem.nodes();
  const ParentLayout layout = parent_layout(problem_);
  memory_.resize(layout.bytes());
  parent_ = place_parent(problem_, layout, memory_.data(), memory_.data() + layout.hub_table_bytes);
  const std::span<const Gene> used = used_genes({genes, genes + n});
  parent_.resize({static_cast<int>(hubs_of(used).size()), static_cast<int>(used.size())});
  choose_tables(problem_, walk, parent_);
  for (int q = 0, slot = -1; parent_.with_hop_flows && q < parent_.used; ++q) {
    slot += is_hub(genes[q]) ? 1 : 0;
    const int d = parent_.directions;
    for (int cell = 0; cell < n * d; ++cell) {
      cells_of(parent_.hub_flows)[cell / d * parent_.pair_stride() + slot * d + cell % d] +=
          problem_.ranking.flows.row<float>(0)[node_of(genes[q]) * n * d + cell];
    }
  }
  walker_ = start_walk(OneThread(), problem_, parent_, walk, genes);
}

MoveDelta HeldParent::rank(const Move& move) const {
  return rank_listed_move(problem_, parent_, walker_, move);
}

bool HeldParent::make(const Move& move) {
  const Edits<int> edits = edits_of(parent_, move);
  if (!edits.valid) return false;
  commit(OneThread(), problem_, parent_, edits, walker_.trips);
  return true;
}

}  // namespace hubfront::testing
