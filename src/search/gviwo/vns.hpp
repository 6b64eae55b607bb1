// Variable neighbourhood search: a weed is shaken, a walk improves it, and the result replaces it if it is
// better.
#pragma once

#include "search/gviwo/weeds.hpp"

namespace hubfront::gviwo {

class Colony;

/// Adds a walk to the generation's work for each of the colony's elite. Each level of shaking makes the walk
/// hotter. Where walks do not anneal, it scatters one more node instead.
std::vector<Offspring> shake_elite(const Colony& colony, const std::vector<double>& fitness,
                                   Generation& generation);

/// Replaces each shaken weed by the result of its walk if that is better, and sets its next level.
void keep_improvements(Colony& colony, const std::vector<Offspring>& shaken, const Generation& generation);

}  // namespace hubfront::gviwo
