// VRPLIB: capacitated vehicle routing problems in the layout of TSPLIB.
#pragma once

#include <string>
#include <string_view>

#include "io/benchmark_files.hpp"

namespace hubfront {

/// Whether the text begins with a keyword, as in "NAME : X-n101-k25".
bool is_vrplib(std::string_view text);

/// Throws InputError, also for any keyword or section whose meaning the model lacks.
Instance parse_vrplib(std::string_view text, const std::string& source, const BenchmarkOptions& options);

}  // namespace hubfront
