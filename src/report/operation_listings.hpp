// The tables of one design that say how it runs: its lanes, its stops, its late flow, and what each place
// costs.
#pragma once

#include "report/briefing.hpp"
#include "report/listing.hpp"

namespace hubfront {

/// The table of late pairs has at most so many rows, unless its caller wants fewer.
inline constexpr std::size_t kMostLatePairs = 10'000;

/// A row for each ordered pair of hubs that has flow or a cost.
Listing lane_listing(const Briefing& briefing, const Explanation& explanation);
/// A row for the start of each tour, and one for each of its stops.
Listing stop_listing(const Briefing& briefing, const Design& design);
/// The pairs that miss the deadline, those with the most flow first. There are none without a deadline.
Listing late_pair_listing(const Briefing& briefing, const Design& design, std::size_t most = kMostLatePairs);
/// A row for each place of the design, the dearest first; see PlaceCost.
Listing place_cost_listing(const Briefing& briefing, const Design& design, const Explanation& explanation);

}  // namespace hubfront
