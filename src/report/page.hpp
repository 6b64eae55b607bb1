// The report: one HTML file that works offline.
#pragma once

#include <string>

#include "report/briefing.hpp"

namespace hubfront {

std::string report_page(const Briefing& briefing);

}  // namespace hubfront
