// What a move between two hubs does to the assignments of the stops that it takes from one to the other.
#pragma once

#include "engine/moves/edit.hpp"
#include "engine/parent/parent.hpp"
#include "engine/rules/assignment.hpp"

namespace hubfront {

/// It is 0 in the lanes that do not need it.
template <class I>
HUBFRONT_KERNEL Assignment<FloatsOf<I>> assignment_delta(const ProblemView& problem, const Parent& parent,
                                                         const Edits<I>& edits, const MaskOf<I>& needed) {
  using F = FloatsOf<I>;
  const ArcView<Assignment<float>>& table = problem.ranking.assignments;
  const Migrants<I> migrants = migrants_of(parent, edits);
  Assignment<F> delta{0.0F, 0.0F};
  HUBFRONT_KEEP_LOOP
  for (int m = 0; any_lane(needed && migrants.count > m); ++m) {
    const MaskOf<I> present = needed && migrants.count > m;
    const I node = parent.node_at(pick(present, migrants.position(m), I(0)));
    const F sign = pick(present, pick(migrants.leaves_first(m), F(1.0F), F(-1.0F)), F(0.0F));
    const auto change = [&](float Assignment<float>::*member) {
      return sign * (table.only(member, node, edits.second.hub) - table.only(member, node, edits.first.hub));
    };
    delta = {delta.cost + change(&Assignment<float>::cost),
             delta.barred + change(&Assignment<float>::barred)};
  }
  return delta;
}

}  // namespace hubfront
