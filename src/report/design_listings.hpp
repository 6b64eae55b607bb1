// The tables of one design. A cell is empty where the instance has no such limit or queue.
#pragma once

#include "analysis/routes.hpp"
#include "report/briefing.hpp"
#include "report/listing.hpp"

namespace hubfront {

/// A row for each node. It can be read back as a network.
Listing allocation_listing(const Instance& instance, const Design& design);
Listing tour_listing(const Briefing& briefing, const Design& design);
Listing direct_link_listing(const Briefing& briefing, const Design& design);
Listing hub_listing(const Briefing& briefing, const Design& design);
/// The parts of the cost, beside today's if there is a baseline.
Listing cost_listing(const Briefing& briefing, const Explanation& explanation);
/// The hubs to open and close, and the places that change hub.
Listing change_listing(const Instance& instance, const Design& today, const Design& design);

/// What is used of a limit, as a share. Nothing without a limit above 0.
std::optional<double> share_used(double value, const std::optional<double>& limit);
/// The share of a hub's capacity that is free. Nothing without a capacity.
std::optional<double> headroom(const Instance& instance, const HubLoad& hub);
/// The capacity of a route's vehicle. Nothing if it has no limit.
std::optional<double> capacity_of(const Instance& instance, const RouteFacts& route);
/// A hub's arrivals over what its servers can serve. Nothing without a queue.
std::optional<double> queue_load(const Instance& instance, const HubLoad& hub);

}  // namespace hubfront
