// The designs that a search starts from, out of a front or a table of names.
#pragma once

#include "engine/tables/problem.hpp"
#include "import/design_file.hpp"

namespace hubfront {

/// A table's design gets a number of hubs that the instance allows. Throws InputError.
std::vector<Design> starting_designs(const DesignFile& file, const Instance& instance, const Problem& problem,
                                     const TextOptions& options);

}  // namespace hubfront
