// What a finished stress test shows: the cost, the service and the regret of each set of hubs, and the
// safest.
#pragma once

#include <string>

#include "report/listing.hpp"
#include "study/stress.hpp"

namespace hubfront {

struct StressResults {
  Listing sets;            ///< A row for each set, with how well it holds.
  Listing scenarios;       ///< A row for each scenario and set. Of its outages, that has the worst.
  Listing outages;         ///< A row for each hub of each set.
  std::size_t safest = 0;  ///< An index into the plan's sets.
  std::string text{};      ///< For a terminal.
};

/// Reads the runs of a study that has the plan's jobs, and writes the three tables into its folder.
StressResults stress_results(const StressPlan& plan, const Study& study);

}  // namespace hubfront
