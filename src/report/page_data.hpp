// What the page's scripts know: the instance, the designs and their routes.
#pragma once

#include <string>

#include "report/briefing.hpp"

namespace hubfront {

/// JSON that cannot end the script element that holds it. page/common.js describes its parts.
std::string page_data(const Briefing& briefing);

}  // namespace hubfront
