// The way from today's network in steps: what each saves, what it costs once, and when that is paid back.
#pragma once

#include <string>
#include <vector>

#include "report/briefing.hpp"
#include "report/listing.hpp"

namespace hubfront {

/// The design of each row of step_listing, as an index for Briefing::solution.
std::vector<std::size_t> step_designs(const Briefing& briefing);
/// A row for each step, and one for the recommended design. There are none without steps.
Listing step_listing(const Briefing& briefing);
/// Sentences that split the saving into re-routing and moving hubs, and say how to read that table.
std::vector<std::string> step_remarks(const Briefing& briefing);

/// What a change of hubs comes to, such as "open Konin; close Łódź and Kraków". It is empty if they stay.
std::string hub_changes_text(const Instance& instance, const Design& before, const Design& after);

}  // namespace hubfront
