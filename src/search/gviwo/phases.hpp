// The phases of a search for several objectives.
//
// All weeds of a front are renewed from one archive, so they come to share the hubs that suit its middle. The
// best designs for time or for cost alone often have quite other hubs. So the search first looks for each of
// these ends by itself, and the front then grows from them too.
#pragma once

#include <vector>

#include "search/gviwo/settings.hpp"

namespace hubfront::gviwo {

/// A part of the budget, and the objectives that it is spent on.
struct Phase {
  Goals goals;
  double end = 1;  ///< The share of the budget that is used when it ends.
};

/// The last phase has all objectives of the search. It is the only one if the budget is short.
std::vector<Phase> phases_of(const Search& search, const Settings& settings);

}  // namespace hubfront::gviwo
