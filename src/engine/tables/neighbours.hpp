// The lists of neighbours from which moves draw their partners.
#pragma once

#include <vector>

#include "engine/tables/view.hpp"

namespace hubfront {

int neighbour_count(int ordinary_nodes);

/// ProblemView::neighbours, from the view's arcs and sites. `flow_factor` is collection + distribution. Only
/// the ordinary nodes are listed, since every design has those.
std::vector<int> neighbour_lists(const ProblemView& problem, const std::vector<int>& ordinary_nodes,
                                 double flow_factor);

}  // namespace hubfront
