// The default search on a large problem, whose designs are too long for a population of them.
//
// The weeds, the game and VNS run as ever, but on an outline of the network. Some designs of the outline's
// front are then worked out for all places, and annealed region by region.
#pragma once

#include "search/gviwo/settings.hpp"

namespace hubfront::gviwo {

void search_large_network(Search& search, const Settings& settings);

}  // namespace hubfront::gviwo
