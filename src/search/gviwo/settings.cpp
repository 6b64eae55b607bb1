#include "search/gviwo/settings.hpp"

namespace hubfront::gviwo {

const std::vector<Option<Settings>>& option_table() {
  static const std::vector<Option<Settings>> table{
      {"pop_size", &Settings::pop_size, 1, 16384, "weeds at the start (Pop_size)"},
      {"pop_max", &Settings::pop_max, 1, 16384, "weeds that survive exclusion (Pop_max)"},
      {"seeds_min", &Settings::seeds_min, 0, 64, "seeds of the least fit weed (S_min)"},
      {"seeds_max", &Settings::seeds_max, 0, 64, "seeds of the fittest weed (S_max); 0 turns seeds off"},
      {"sigma_start", &Settings::sigma_start, 0, 1, "spread of the seeds at the start"},
      {"sigma_end", &Settings::sigma_end, 0, 1, "spread from iter_max on"},
      {"sigma_power", &Settings::sigma_power, 0, 16, "exponent of the spread's decline (pow)"},
      {"iter_max", &Settings::iter_max, 1, 1e9, "generations over which the spread declines"},
      {"generations", &Settings::generations, 0, 1e9, "most generations (Itr_max); 0 sets no limit"},
      {"niches", &Settings::decompose, 0, 1,
       "1: a subproblem for each weed, as in MOEA/D; 0: rank, then crowding"},
      {"patience", &Settings::patience, 1, 1e9, "generations without gain before a subproblem restarts"},
      {"tolerance", &Settings::tolerance, 0, 1,
       "how much worse than its parent a seed may be and replace it"},
      {"settle_effort", &Settings::settle_effort, 0, 1e4, "moves per disturbed node before a seed is judged"},
      {"elite_share", &Settings::elite_share, 0, 1,
       "share of the colony that VNS improves (P_E); 0 turns VNS off"},
      {"vns_rounds", &Settings::vns_rounds, 0, 1e6, "rounds of a VNS walk (ItVNS_max); 0 follows vns_effort"},
      {"vns_effort", &Settings::vns_effort, 1, 1e4, "moves per shaken node in a VNS walk"},
      {"tries", &Settings::tries, 1, 1024, "moves drawn in a round (n_Repeat)"},
      {"heat", &Settings::temperature, 0, 100,
       "temperature at which simulated annealing starts; 0 accepts only gains"},
      {"sharpness", &Settings::sharpness, 1, 300,
       "how closely the log-sum-exp follows the longest trip; above 120 counts as 120"},
      {"ripening", &Settings::warm_up, 1, 1e9,
       "warm-up: generations over which walks grow to their full length"},
      {"games", &Settings::games, 0, 1024,
       "games under way in each part of the colony; 0 turns the game off"},
      {"pipeline", &Settings::pipeline, 1, 8, "parts of the colony, each with a batch under way"},
      {"finds", &Settings::archive_capacity, 1, 64, "size of a walk's local archive"},
  };
  return table;
}

Settings paper_settings() {
  Settings settings;
  settings.pop_size = 30;
  settings.pop_max = 96;
  settings.seeds_min = 2;
  settings.seeds_max = 8;
  settings.sigma_start = 0.7;  // Table 2 prints the two spreads the other way round.
  settings.sigma_end = 0.017;
  settings.sigma_power = 1;
  settings.iter_max = 180;
  settings.generations = 250;
  settings.elite_share = 0.45;
  settings.vns_rounds = 19;
  settings.tries = 7;
  // The paper has no subproblems, settling, annealing or pipeline.
  settings.decompose = 0;
  settings.settle_effort = 0;
  settings.temperature = 0;
  settings.pipeline = 1;
  return settings;
}

Settings wide_settings() {
  Settings settings;
  settings.pop_size = settings.pop_max = 512;
  settings.iter_max = 10;
  settings.patience = 3;
  settings.warm_up = 40;
  settings.games = 4;
  return settings;
}

}  // namespace hubfront::gviwo
