// Text whose columns are lined up with spaces, as pandas and R print tables.
#pragma once

#include <optional>

#include "import/sheet.hpp"

namespace hubfront {

/// Puts each word into the column that it stands in, so that a gap is an empty cell and a name may have
/// spaces. Returns nothing if the lines all have as many words, or if the words do not line up.
std::optional<Sheet> parse_aligned_text(std::string_view text, const std::string& source);

}  // namespace hubfront
