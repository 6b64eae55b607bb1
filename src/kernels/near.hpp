// The lists of near nodes from which moves draw their partners.
#pragma once

#include <vector>

#include "kernels/view.hpp"

namespace hubfront {

int near_count(int nodes);

/// ProblemView::near, from the view's arcs and sites. `flow_factor` is collection + distribution.
std::vector<std::uint16_t> near_lists(const ProblemView& problem, double flow_factor);

}  // namespace hubfront
