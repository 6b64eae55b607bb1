// A file of designs in either of its forms: a front in JSON, or a table of names.
#pragma once

#include <variant>

#include "import/sheet.hpp"
#include "io/front_json.hpp"

namespace hubfront {

using DesignFile = std::variant<FrontFile, Sheet>;

/// Tells the two apart by their content. Throws InputError.
DesignFile load_design_file(const TableSource& source, const TextOptions& options);

/// The one design that a file stands for, with any number of hubs. Of several in a front it is the
/// recommended one, or else the first. Throws InputError.
Design single_design(const DesignFile& file, const Instance& instance, const TextOptions& options);

}  // namespace hubfront
