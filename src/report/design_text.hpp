// One design in words and small tables, for a terminal.
#pragma once

#include <string>

#include "report/briefing.hpp"

namespace hubfront {

/// Such as "cost 702.75 EUR, longest time 9.96 h, mean time 7.1 h, 93.0% of the flow within 9 h".
std::string figures_line(const Briefing& briefing, const Solution& solution);

// These give whole lines, which are indented.
std::string hub_table(const Briefing& briefing, const Design& design);
std::string cost_table(const Briefing& briefing, const Explanation& explanation);
std::string slowest_trip_line(const Briefing& briefing, const Trip& trip);
/// The cost of one unit, the vehicles, the distance and the emission.
std::string key_figure_lines(const Briefing& briefing, const Solution& solution,
                             const Explanation& explanation);
/// The limits that a design breaks; at most `most` of them, and the number of the others.
std::string reason_lines(const Solution& solution, std::size_t most);

}  // namespace hubfront
