// The algorithms by the names that users give.
#pragma once

#include "search/algorithm.hpp"

namespace hubfront {

/// Throws InputError for an unknown name.
const Algorithm& find_algorithm(const std::string& name);

}  // namespace hubfront
