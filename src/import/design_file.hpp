// A file of designs in any of its forms: a front in JSON, a table of names, or a VRPLIB solution.
#pragma once

#include <variant>

#include "import/table_file.hpp"
#include "io/front_json.hpp"
#include "io/solution_file.hpp"

namespace hubfront {

using DesignFile = std::variant<FrontFile, Sheet, SolutionFile>;

/// Tells the forms apart by their content. Throws InputError.
DesignFile load_design_file(const TableSource& source, const TextOptions& options);

/// The one design that a file stands for, with any number of hubs. Of several in a front it is the
/// recommended one, or else the first. Throws InputError.
Design single_design(const DesignFile& file, const Instance& instance, const TextOptions& options);

}  // namespace hubfront
