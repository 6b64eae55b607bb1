// Turns a limit on time into limits on the legs at each hub, which a rebuild can keep without a look at the
// rest of the network. A leg is the way from a stop up to its hub, or from the hub down to a stop.
#pragma once

#include <vector>

#include "search/regions/design_routes.hpp"

namespace hubfront {

struct TimeLimits {
  double trip = kInfinity;  ///< On the longest trip.
  double leg = kInfinity;   ///< On every leg.
};

struct LegLimit {
  double up;
  double down;
};

/// One for each hub. None is so tight that a stop could not have a direct link to its present hub.
std::vector<LegLimit> leg_limits(const Problem& problem, const DesignRoutes& design,
                                 const TimeLimits& limits);

}  // namespace hubfront
