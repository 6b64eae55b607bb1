// The results of a comparison: Tables 4 to 8 and Figures 2, 3 and 10 to 13 of the paper, the spread and the
// course.
#pragma once

#include "study/comparison.hpp"

namespace hubfront {

/// Writes the tables and figures into the study's folder, and returns a summary.
std::string comparison_report(const Comparison& plan, const Study& study);

}  // namespace hubfront
