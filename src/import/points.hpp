// The points of a front, from a front file or from another solver's table.
#pragma once

#include "import/sheet.hpp"
#include "search/point.hpp"

namespace hubfront {

/// A table has the headings cost, social and time, or those three columns with no headings. Infeasible
/// designs of a front file are left out. Throws InputError, also if there is no point.
std::vector<Point> table_points(const Sheet& sheet, const TableOptions& options);
std::vector<Point> parse_points(std::string bytes, const std::string& source, const std::string& sheet,
                                const TableOptions& options);
std::vector<Point> load_points(const std::filesystem::path& file, const TableOptions& options);

}  // namespace hubfront
