// A table with a row for each type of vehicle, and the keys of a type as its headings.
#pragma once

#include "import/numbers.hpp"

namespace hubfront {

/// Throws InputError.
std::vector<VehicleType> read_vehicle_table(const Sheet& sheet, const TableOptions& options);

}  // namespace hubfront
