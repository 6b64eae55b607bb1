// A front against today's network, other sites and other numbers of hubs, for a terminal.
#pragma once

#include <string>

#include "report/briefing.hpp"

namespace hubfront {

/// Today's network, what each picked design saves, and what to change. Empty without a baseline.
std::string baseline_text(const Briefing& briefing);

/// How settled the recommended design is. Empty if the front does not record that.
std::string certainty_text(const Briefing& briefing);

/// The best cost and time of each number of hubs. Empty without a range of hubs.
std::string hub_count_text(const Briefing& briefing);

}  // namespace hubfront
