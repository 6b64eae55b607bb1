// Tables with a row for each type of vehicle or each size of hub, and the keys of those as their headings.
#pragma once

#include "import/numbers.hpp"

namespace hubfront {

// These throw InputError.
std::vector<VehicleType> read_vehicle_table(const Sheet& sheet, const TableOptions& options);
std::vector<HubSize> read_size_table(const Sheet& sheet, const TableOptions& options);

}  // namespace hubfront
