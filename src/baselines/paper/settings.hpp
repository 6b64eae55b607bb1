// The parameters of the paper's scheme.
#pragma once

#include "search/weed_settings.hpp"

namespace hubfront::paper {

struct Settings : WeedSettings {
  int iter_max = 180;   ///< The generations over which the spread declines.
  int vns_rounds = 19;  ///< The rounds of a walk. If it is 0, they follow from vns_effort.
};

/// The values of the paper's Table 2, which prints the two spreads the other way round. The paper has no
/// values for vns_effort, sharpness, games and archive_capacity.
inline constexpr Settings kTableTwo{{.pop_size = 30,
                                     .pop_max = 96,
                                     .seeds_min = 2,
                                     .seeds_max = 8,
                                     .sigma_start = 0.7,
                                     .sigma_end = 0.017,
                                     .sigma_power = 1,
                                     .generations = 250,
                                     .elite_share = 0.45,
                                     .vns_effort = 500,
                                     .tries = 7,
                                     .sharpness = 120,
                                     .games = 1,
                                     .archive_capacity = 12}};

}  // namespace hubfront::paper
