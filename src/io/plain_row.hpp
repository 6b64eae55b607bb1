// The quick way through the rows of a JSON matrix, which are nearly all of a large instance file.
//
// This is not left to simdjson, which is slower on rows of short numbers: on a generated instance of 1,500
// nodes, this scanner reads 1,570 MB/s, and simdjson 3.0 and 3.12 read 750 on demand and at most 600 into a
// tree. With the tree, `check` took 0.75 s on that file, against 0.45 s.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "hubfront/instance.hpp"

namespace hubfront {

/// Reads the text after a "[" as a list of unsigned numbers and [low, mode, high], and returns the offset of
/// the closing bracket. It returns nothing for any other text, right or wrong, so that the full parser words
/// every message.
std::optional<std::size_t> read_plain_row(std::string_view text, std::vector<Fuzzy>& row);

}  // namespace hubfront
