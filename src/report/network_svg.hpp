// A design's network as a picture.
#pragma once

#include <string>

#include "hubfront/design.hpp"
#include "hubfront/instance.hpp"

namespace hubfront {

std::string network_svg(const Instance& instance, const Solution& solution);

}  // namespace hubfront
