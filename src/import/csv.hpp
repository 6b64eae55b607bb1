// Delimited text: CSV, TSV and their like.
#pragma once

#include "import/sheet.hpp"

namespace hubfront {

/// Finds the delimiter itself: tab, semicolon, bar, comma, or else runs of spaces. Throws InputError.
Sheet parse_csv(std::string_view text, const std::string& source);

}  // namespace hubfront
