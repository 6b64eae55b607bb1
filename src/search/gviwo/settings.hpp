// The parameters of the default search.
#pragma once

#include "search/weed_settings.hpp"

namespace hubfront::gviwo {

/// option_table says what each member means.
struct Settings : WeedSettings {
  int width = 0;
  int patience = 24;
  double tolerance = 0.001;
  double settle_effort = 32;
  double heat = 0.3;
};

const std::vector<Option<Settings>>& option_table();
Settings default_settings();
Settings wide_settings();

}  // namespace hubfront::gviwo
