// The points of some fronts, from front files or from another solver's tables.
#pragma once

#include <variant>

#include "import/table_file.hpp"
#include "io/front_json.hpp"

namespace hubfront {

/// A front whose points are to be measured.
struct PointSource {
  std::variant<FrontFile, Sheet> content;
  std::optional<Goals> optimised;  ///< The objectives of its search. A table does not record them.
};

/// Throws InputError.
PointSource parse_point_source(TableFile file);

/// The points of each front, with 0 in the objectives that are not measured. Those that are measured are the
/// `chosen` ones, or else the ones that every recorded search optimised. A table has them under the headings
/// cost, social and time, or has just those columns. Infeasible designs of a front file are left out. Throws
/// InputError, also if a front has no point.
std::vector<std::vector<Point>> measured_points(const std::vector<PointSource>& fronts,
                                                const std::optional<Goals>& chosen,
                                                const TableOptions& options);

}  // namespace hubfront
