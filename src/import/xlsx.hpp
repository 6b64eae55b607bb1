// Worksheets of xlsx workbooks, through libzip and pugixml.
#pragma once

#include "import/sheet.hpp"

namespace hubfront {

/// The most that one part of a workbook may unpack to.
inline constexpr std::size_t kMaxUnpackedBytes = std::size_t{1} << 30;
/// A part over a mebibyte may be at most this many times its packed size; worksheets reach about 20.
inline constexpr std::size_t kMaxPackingRatio = 200;

/// See parse_sheet.
Sheet parse_xlsx(std::string_view bytes, const std::string& source, const std::string& sheet,
                 const std::vector<std::string>& usual_names);

}  // namespace hubfront
