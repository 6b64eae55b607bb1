// What `import` and `check` tell of an instance: what it holds, what will be counted, and how busy its queues
// are.
#pragma once

#include <string>

#include "engine/tables/problem.hpp"
#include "report/listing.hpp"

namespace hubfront {

/// A few lines by which to check that tables were understood: the places, the flow, and the range of each
/// matrix.
std::string what_was_read(const Instance& instance);

/// For each objective and for the limits, what the instance's data and parameters put in and leave out.
std::string what_is_counted(const Instance& instance, const Problem& problem);
/// The same as a table, for designs that were scored under this approximation and perhaps a horizon.
Listing counted_listing(const Instance& instance, const Problem& problem, Approximation approximation,
                        bool has_horizon);

/// A table of the queues, or nothing if there are none. Of a long one, only the two ends are shown unless
/// `whole`.
std::string queue_overview(const Instance& instance, const Problem& problem, bool whole);

}  // namespace hubfront
