#include "search/gviwo/settings.hpp"

namespace hubfront::gviwo {

const std::vector<Option<Settings>>& option_table() {
  static const std::vector<Option<Settings>> table = weed_options<Settings>({
      {"width", &Settings::width, 0, 65536,
       "least walks under way at once, even beyond pop_max and games; 0 follows the budget"},
      {"patience", &Settings::patience, 1, 1e9, "failed seeds in a row before a weed is excluded"},
      {"tolerance", &Settings::tolerance, 0, 1,
       "how much worse than its parent a seed may be and replace it"},
      {"settle_effort", &Settings::settle_effort, 0, 1e4, "moves per disturbed node in a short walk"},
      {"heat", &Settings::heat, 0, 100,
       "temperature at which annealing starts, in typical moves; 0 accepts only gains"},
  });
  return table;
}

Settings default_settings() {
  return {{.pop_size = 16,
           .pop_max = 64,
           .seeds_min = 1,
           .seeds_max = 2,
           .sigma_start = 0.5,
           .sigma_end = 0.2,
           .sigma_power = 1,
           .generations = 0,
           .elite_share = 0.4,
           .vns_effort = 500,
           .tries = 32,
           .sharpness = 120,
           .games = 16,
           .archive_capacity = 12}};
}

Settings wide_settings() {
  Settings settings = default_settings();
  settings.pop_size = settings.pop_max = settings.games = 512;
  return settings;
}

}  // namespace hubfront::gviwo
