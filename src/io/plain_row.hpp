// Reads the rows of a JSON matrix, which are nearly all of a large instance file, with simdjson. It gets a
// row at a time, because its index of a whole file takes more memory than the matrices do.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "hubfront/instance.hpp"

namespace hubfront {

/// Reads the list of numbers and [low, mode, high] that the text starts with, and returns the offset of its
/// closing bracket. It returns nothing for any other text, right or wrong, so that nlohmann_json words every
/// message.
std::optional<std::size_t> read_plain_row(std::string_view text, std::vector<Fuzzy>& row);

}  // namespace hubfront
