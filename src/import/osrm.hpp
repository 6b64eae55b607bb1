// The JSON that OSRM's table service returns. The matrix service of openrouteservice has the same keys.
#pragma once

#include "import/pair_table.hpp"

namespace hubfront {

/// Travel times are its durations, in seconds. Costs are its distances, in metres, or else its durations. A
/// null is a pair with no route. Throws InputError.
PairTable read_osrm(std::string_view text, const std::string& source, const PairContext& context);

}  // namespace hubfront
