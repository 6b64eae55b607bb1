// The two classic benchmark layouts: OR-Library's AP files and O'Kelly's CAB file.
#pragma once

#include <string>
#include <string_view>

#include "hubfront/instance.hpp"

namespace hubfront {

/// Tells the two apart by how many numbers follow the first. A CAB instance has `hubs` 0. Throws InputError.
Instance parse_benchmark_file(std::string_view text, const std::string& source);

}  // namespace hubfront
