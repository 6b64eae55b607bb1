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
  double sigma_start = 0.15;
  double sigma_end = 0.005;
  int sigma_power = 1;
  int iter_max = 30;
  int generations = 0;
  int niches = 1;
  int patience = 4;
  double tolerance = 0.005;
  double settle_effort = 60;
  // VNS
  double elite_share = 0.35;
  int vns_rounds = 0;
  double vns_effort = 200;
  int tries = 32;
  double heat = 0.08;
  double sharpness = 120;
  // The game
  int games = 1;
  // Batches
  int pipeline = 2;
  int finds = 12;
  double x1 = 0.3, x2 = 4, x3 = 0.65, x4 = 0.5, x5 = 0.2, x6 = 0.12, x7 = 0.25, x8 = 0.3, x9 = 0.01, x10 = 1, x11 = 2, x12 = 0.2, x13 = 1, x14=1;
};

const std::vector<Option<Settings>>& option_table();
Settings paper_settings();
Settings wide_settings();

}  // namespace hubfront::gviwo
