// The parameters of GVIWO. The values here are the default preset; settings.cpp says what each one means.
#pragma once

#include <vector>

#include "search/algorithm.hpp"

namespace hubfront::gviwo {

struct Settings {
  // Weeds
  int pop_size = 64;
  int pop_max = 64;
  int seeds_min = 1;
  int seeds_max = 3;
  double sigma_start = 0.08;
  double sigma_end = 0.005;
  int sigma_power = 1;
  int iter_max = 30;
  int generations = 0;
  int decompose = 1;
  int patience = 5;
  double tolerance = 0.002;
  double settle_effort = 60;
  // VNS
  double elite_share = 0.3;
  int vns_rounds = 0;
  double vns_effort = 200;
  int tries = 32;
  double temperature = 0.06;
  double sharpness = 120;
  int warm_up = 180;
  // The game
  int games = 1;
  // Batches
  int pipeline = 2;
  int archive_capacity = 12;
};

const std::vector<Option<Settings>>& option_table();
Settings paper_settings();
Settings wide_settings();

}  // namespace hubfront::gviwo
