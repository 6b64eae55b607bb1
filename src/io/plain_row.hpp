// The quick way through the rows of a JSON matrix, which are nearly all of a large instance file.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "hubfront/instance.hpp"

namespace hubfront {

/// Reads the text after a "[" as a list of unsigned numbers and [low, mode, high], and returns the offset of
/// its
/// "]". It returns nothing for any other text, right or wrong, so that the full parser words every message.
std::optional<std::size_t> read_plain_row(std::string_view text, std::vector<Fuzzy>& row);

}  // namespace hubfront
