// The tables of a whole front.
#pragma once

#include "report/briefing.hpp"
#include "report/listing.hpp"

namespace hubfront {

/// A row for each design.
Listing front_listing(const Briefing& briefing);
/// A row for the cheapest design of each number of hubs, and one for the fastest.
Listing hub_count_listing(const Briefing& briefing);
/// A row for each picked design and each measure. `design` is among them.
Listing saving_listing(const Briefing& briefing, const Solution& today, std::size_t design);

}  // namespace hubfront
