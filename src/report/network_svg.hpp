// A design's network as a picture.
//
// The page draws the network again, in page/network.js, because it shows any design at any zoom. For iran-37
// a drawing takes 18 KB and the data of a design 0.6 KB, so a page with 455 drawings would take 8 MB, and not
// 0.4.
#pragma once

#include <string>

#include "report/briefing.hpp"

namespace hubfront {

std::string network_svg(const Briefing& briefing, const Solution& solution);

}  // namespace hubfront
