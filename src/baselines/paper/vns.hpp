// Variable neighbourhood search: a weed is shaken, a walk improves it, and the result replaces it if it is
// better.
#pragma once

#include "baselines/paper/weeds.hpp"

namespace hubfront::paper {

/// Adds a walk to the generation's work for each of the colony's fittest. Each level of shaking scatters one
/// more node.
std::vector<Offspring> shake_elite(const std::vector<Weed>& weeds, const std::vector<double>& fitness,
                                   Generation& generation);

/// Replaces each shaken weed by the result of its walk if that is better. A gain leads back to the first
/// level of shaking, and a failure on to the next.
void keep_improvements(std::vector<Weed>& weeds, const std::vector<Offspring>& shaken,
                       const Generation& generation);

}  // namespace hubfront::paper
