// A design's network as a picture.
#pragma once

#include <string>

#include "report/briefing.hpp"

namespace hubfront {

std::string network_svg(const Briefing& briefing, const Solution& solution);

}  // namespace hubfront
