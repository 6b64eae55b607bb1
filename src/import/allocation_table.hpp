// A design as a table of names: each place with its hub, and perhaps its tour, its stop on that, and the size
// of a hub.
#pragma once

#include "hubfront/design.hpp"
#include "hubfront/instance.hpp"
#include "import/choices.hpp"
#include "import/sheet.hpp"

namespace hubfront {

/// Returns a design that is well formed but for its number of hubs, which may be any from 1 to kMaxHubs.
/// Throws InputError, with every problem that was found.
Design read_allocation_table(const Sheet& sheet, const Instance& instance, const TableOptions& options);

}  // namespace hubfront
