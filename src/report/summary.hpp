// What `solve`, `evaluate` and `report` tell people on the terminal.
#pragma once

#include <optional>
#include <string>

#include "hubfront/solve.hpp"
#include "report/briefing.hpp"

namespace hubfront {

/// Such as "iran-37: 37 nodes, 4 hubs".
std::string instance_line(const Instance& instance);

/// The instance, and what the search found. With `verbose`, also the algorithm, the hardware and the speed.
std::string run_summary(const Instance& instance, const Front& front, bool verbose);

/// `head`, and then the recommended design, the comparisons, and the other picked designs.
std::string front_summary(const Briefing& briefing, const std::string& head);

/// A line for each design, or `only` for one. If they are few, each is explained in full.
std::string evaluation_summary(const Briefing& briefing, std::optional<std::size_t> only);

}  // namespace hubfront
