// The line that shows how a search is getting on.
#pragma once

#include <string>

#include "hubfront/solve.hpp"

namespace hubfront::cli {

/// The time left and the best values come first, because a narrow terminal cuts the line short.
std::string progress_line(const Progress& progress, const Units& units);

}  // namespace hubfront::cli
