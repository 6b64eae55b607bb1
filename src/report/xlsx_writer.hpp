// Writes tables as an Office Open XML workbook.
#pragma once

#include <string>
#include <vector>

#include "report/listing.hpp"

namespace hubfront {

/// A worksheet for each table, under its title. Numbers have 16 significant digits, one more than Excel
/// keeps, and text is never a formula. The same tables give the same bytes.
std::string xlsx_file(const std::vector<Listing>& sheets, const Units& units);

}  // namespace hubfront
