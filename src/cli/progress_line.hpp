// The line that shows how a search is getting on.
#pragma once

#include <string>

#include "hubfront/solve.hpp"
#include "search/point.hpp"

namespace hubfront::cli {

/// The time left and the best values come first, because a narrow terminal cuts the line short.
std::string progress_line(const Progress& progress, const Units& units, const Goals& goals);

}  // namespace hubfront::cli
