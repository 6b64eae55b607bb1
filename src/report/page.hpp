// The report: one HTML file that works offline.
#pragma once

#include <string>

#include "hubfront/design.hpp"
#include "kernels/problem.hpp"

namespace hubfront {

/// There must be at least one solution.
std::string report_page(const Instance& instance, const Problem& problem, Approximation approximation,
                        const std::vector<Solution>& solutions, std::size_t recommended);

}  // namespace hubfront
