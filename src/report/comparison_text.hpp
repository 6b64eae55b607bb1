// A front against today's network, and its numbers of hubs against each other, for a terminal.
#pragma once

#include <string>

#include "report/briefing.hpp"

namespace hubfront {

/// Today's network, what each picked design saves, and what to change. Empty without a baseline.
std::string baseline_text(const Briefing& briefing);

/// The best cost and time of each number of hubs. Empty without a range of hubs.
std::string hub_count_text(const Briefing& briefing);

}  // namespace hubfront
