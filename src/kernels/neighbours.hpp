// The lists of neighbours from which moves draw their partners.
#pragma once

#include <vector>

#include "kernels/view.hpp"

namespace hubfront {

int neighbour_count(int nodes);

/// ProblemView::neighbours, from the view's arcs and sites. `flow_factor` is collection + distribution.
std::vector<std::uint16_t> neighbour_lists(const ProblemView& problem, double flow_factor);

}  // namespace hubfront
