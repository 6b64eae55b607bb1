// The parameters that the default search and the paper's scheme both have, and the two formulas of invasive
// weed optimisation that they share (Mehrabian and Lucas 2006).
#pragma once

#include <vector>

#include "search/algorithm.hpp"

namespace hubfront {

/// weed_options says what each member means. Each scheme gives them its own values.
struct WeedSettings {
  int pop_size;
  int pop_max;
  int seeds_min;
  int seeds_max;
  double sigma_start;
  double sigma_end;
  int sigma_power;
  int generations;
  double elite_share;
  double vns_effort;
  int tries;
  double sharpness;
  int games;
  int archive_capacity;

  /// Whether the weeds, VNS and the game are all turned off.
  [[nodiscard]] bool is_idle() const { return seeds_max == 0 && elite_share == 0 && games == 0; }
  [[nodiscard]] int fewest_seeds() const { return std::min(seeds_min, seeds_max); }
  [[nodiscard]] double mean_seeds() const { return (fewest_seeds() + seeds_max) / 2.0; }
};

/// The options of a scheme whose settings derive from WeedSettings: the shared ones, and then its own.
template <class Settings>
std::vector<Option<Settings>> weed_options(const std::vector<Option<Settings>>& own) {
  std::vector<Option<Settings>> table{
      {"pop_size", &Settings::pop_size, 1, 16384, "weeds at the start (Pop_size)"},
      {"pop_max", &Settings::pop_max, 1, 16384, "weeds that survive exclusion (Pop_max)"},
      {"seeds_min", &Settings::seeds_min, 0, 64, "seeds of the least fit weed (S_min)"},
      {"seeds_max", &Settings::seeds_max, 0, 64, "seeds of the fittest weed (S_max); 0 turns seeds off"},
      {"sigma_start", &Settings::sigma_start, 0, 1,
       "spread of the seeds at the start: the share of a design that changes at random"},
      {"sigma_end", &Settings::sigma_end, 0, 1, "spread at the end of its decline"},
      {"sigma_power", &Settings::sigma_power, 0, 16, "exponent of the spread's decline (pow)"},
      {"generations", &Settings::generations, 0, 1e9, "most generations (Itr_max); 0 sets no limit"},
      {"elite_share", &Settings::elite_share, 0, 1,
       "weight of VNS in the work; with niches=0, its share of the colony (P_E); 0 turns VNS off"},
      {"vns_effort", &Settings::vns_effort, 1, 1e4, "moves per node in one VNS walk"},
      {"tries", &Settings::tries, 1, 1024, "moves drawn in a round (n_Repeat)"},
      {"sharpness", &Settings::sharpness, 1, 300,
       "how closely the log-sum-exp follows the longest trip; above 120 counts as 120"},
      {"games", &Settings::games, 0, 1024, "plays of the game in one batch; 0 turns the game off"},
      {"finds", &Settings::archive_capacity, 1, 64, "size of a walk's local archive"},
  };
  table.insert(table.end(), own.begin(), own.end());
  return table;
}

/// The number of seeds of each weed. It rises in a line from seeds_min for the least fit weed to seeds_max
/// for the fittest.
std::vector<int> seed_counts(const std::vector<double>& fitness, const WeedSettings& settings);

/// The spread sigma, once this share of its decline from sigma_start to sigma_end has passed.
double spread(const WeedSettings& settings, double passed);

/// The first stream of random numbers that the two schemes use. The start and the rivals have the lower ones.
inline constexpr std::uint32_t kFirstStream = 16;

}  // namespace hubfront
